package machine

// CollectOften makes the machine collect garbage as early as it may.
func (m *Machine) CollectOften() { m.minThreshold, m.nodeThreshold, m.poolThreshold = 1, 0, 0 }

// Footprint returns the most nodes, items and frames that the machine has held.
func (m *Machine) Footprint() int {
	size := len(m.nodes) + cap(m.pool) + cap(m.frames)
	for _, b := range m.bags {
		size += cap(b.items) + cap(b.pending)
	}
	return size
}
