// Package termination proves and disproves that rewriting with a set of rules
// always ends, modulo the AC and commutative symbols of their signature.
//
// [Prove] searches, with reduction orders, rule removal and dependency pairs
// for a [Proof], and by unfolding for a [Loop]. [Check] and [CheckLoop] verify
// those without any search, and Prove gives no answer that they reject.
package termination

import (
	"context"

	"example.org/ackb/internal/work"
	"example.org/ackb/stop"
	"example.org/ackb/term"
)

// An Answer says whether rules terminate.
type Answer string

// The answers.
const (
	Yes   Answer = "yes"
	No    Answer = "no"
	Maybe Answer = "maybe"
)

// Options are the settings of [Prove]. The zero value is the default.
type Options struct {
	// Jobs is how many methods may run at once; 1 if it is less. The answer
	// does not depend on it.
	Jobs int
	// Weak asks for relative termination: these rules may be applied too, any
	// number of times, and only the steps by the others must come to an end.
	Weak []term.Equation
}

// A Result is an answer with its evidence.
type Result struct {
	Answer Answer
	Proof  *Proof // for Yes
	Loop   *Loop  // for No
	// Reason says why the answer is Maybe. It is [stop.Limit] if every method
	// has failed.
	Reason stop.Reason
	// Open holds, for Maybe, the rules that no order could remove.
	Open []term.Equation
}

// Prove decides, if it can, whether rules terminate. Their symbols must be
// those of sig, which is not changed. Cheap methods come first, and the search
// goes on until all have failed or ctx is done, so give ctx a deadline.
func Prove(ctx context.Context, sig *term.Signature, rules []term.Equation, options Options) Result {
	s := &search{m: work.From(ctx), sig: sig, rules: rules, options: options}
	var result Result
	err := work.Try(func() { result = s.run() })
	if err == nil && result.Answer == Yes {
		err = Check(s.m, sig, rules, result.Proof, options.Weak...)
	}
	if err == nil && result.Answer == No {
		err = CheckLoop(s.m, rules, result.Loop, options.Weak...)
	}
	if err == nil && result.Answer != Maybe {
		return result
	}
	result = Result{Answer: Maybe, Reason: stop.Of(err), Open: rules}
	if result.Reason == "" {
		result.Reason = stop.Limit
	}
	if s.direct != nil {
		result.Open = s.direct.problems[0].rules
	}
	return result
}
