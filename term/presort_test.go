package term

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"
)

func TestPresortAgreesWithCompare(t *testing.T) {
	sig, rng := NewSignature(), rand.New(rand.NewPCG(1, 1))
	pool := []*Term{Var(0), Var(1), Var(300)}
	for i := range 40 {
		pool = append(pool, App(sig.Fresh("c"+strconv.Itoa(i), 0, Free)))
	}
	binary := []*Symbol{sig.Fresh("f", 2, Free), sig.Fresh("k", 2, Commutative), sig.Fresh("p", 2, AC)}
	args := make([]Arg, 3000)
	for i := range args {
		u := App(binary[rng.IntN(3)], pool[rng.IntN(5)], pool[rng.IntN(len(pool))])
		pool, args[i] = append(pool, u), Arg{pool[rng.IntN(len(pool))], 1}
	}
	presort(args)
	if !slices.IsSortedFunc(args, func(a, b Arg) int { return Compare(a.Term, b.Term) }) {
		t.Error("the keys order the terms differently")
	}
}
