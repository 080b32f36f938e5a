package sat

// An activityHeap yields the variable that took part in most recent conflicts.
type activityHeap struct {
	activity  []float64 // by variable
	places    []int32   // by variable: index in heap, or -1
	heap      []int32
	increment float64
}

// grow adds a variable.
func (h *activityHeap) grow() {
	h.activity = append(h.activity, 0)
	h.places = append(h.places, -1)
	h.insert(int32(len(h.places) - 1))
}

func (h *activityHeap) insert(v int32) {
	if h.places[v] < 0 {
		h.heap = append(h.heap, v)
		h.up(v, int32(len(h.heap)-1))
	}
}

func (h *activityHeap) raise(v int32, by float64) {
	h.activity[v] += by
	if h.places[v] >= 0 {
		h.up(v, h.places[v])
	}
}

// decay ages all activities, by making later raises larger.
func (h *activityHeap) decay() {
	if h.increment /= 0.95; h.increment > 1e100 {
		h.increment *= 1e-100
		for v := range h.activity {
			h.activity[v] *= 1e-100
		}
	}
}

func (h *activityHeap) up(v, place int32) {
	for place > 0 {
		parent := h.heap[(place-1)/2]
		if h.activity[parent] >= h.activity[v] {
			break
		}
		h.heap[place], h.places[parent] = parent, place
		place = (place - 1) / 2
	}
	h.heap[place], h.places[v] = v, place
}

func (h *activityHeap) pop() int32 {
	size := int32(len(h.heap) - 1)
	top, last := h.heap[0], h.heap[size]
	place := int32(0)
	for child := int32(1); child < size; child = 2*place + 1 {
		if child+1 < size && h.activity[h.heap[child+1]] > h.activity[h.heap[child]] {
			child++
		}
		v := h.heap[child]
		if h.activity[v] <= h.activity[last] {
			break
		}
		h.heap[place], h.places[v] = v, place
		place = child
	}
	h.heap[place], h.places[last] = last, place
	h.heap, h.places[top] = h.heap[:size], -1
	return top
}
