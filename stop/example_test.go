package stop_test

import (
	"context"
	"fmt"

	"example.org/ackb/stop"
)

func ExampleOf() {
	ctx, cancel := context.WithTimeout(context.Background(), 0)
	defer cancel()
	fmt.Println(stop.Of(ctx.Err()) == stop.Timeout)
	// Output: true
}
