// Save this as adapter.go, and run:
//   go build -o adapter adapter.go && npx eigencheck run --target exec:./adapter

package main

import (
	"bufio"
	"errors"
	"fmt"
	"math"
	"os"
	"strconv"
	"strings"
)

// Replace this with a call of your solver. Both matrices are n by n, row after row, as Gonum has them.
func solve(n int, matrix []float64) (values, vectors []float64, err error) {
	return jacobi(n, matrix)
}

// What the solver promises. eigencheck's docs/ports.md has all the conventions.
var conventions = []string{
	"name Jacobi in Go",
	"vectors rows", // or columns
	"order any",    // or ascending, or descending
	"precisions d", // or s, if it computes with float32
	// "accuracy 1e-8", // if it promises less than full precision
}

// Cyclic Jacobi stands in for your solver. Delete it when yours is in.
func jacobi(n int, a []float64) (values, z []float64, err error) {
	values, z = make([]float64, n), make([]float64, n*n)
	negligible := 0.0
	for _, x := range a {
		negligible = math.Max(negligible, 0x1p-52/float64(n)*math.Abs(x))
	}
	for i := range values {
		values[i], z[i*n+i] = a[i*n+i], 1
	}
	for sweep := 0; sweep < 100; sweep++ {
		isDiagonal := true
		for p := 0; p < n; p++ {
			for q := p + 1; q < n; q++ {
				pq, half := a[p*n+q], (values[q]-values[p])/2
				if math.Abs(pq) <= negligible {
					continue
				}
				t := pq / (half + math.Copysign(math.Hypot(half, pq), half))
				c := 1 / math.Sqrt(1+t*t)
				rotate := func(x, y []float64, step int) {
					for i := 0; i < n*step; i += step {
						x[i], y[i] = c*x[i]-t*c*y[i], t*c*x[i]+c*y[i]
					}
				}
				rotate(a[p*n:], a[q*n:], 1)
				rotate(a[p:], a[q:], n)
				rotate(z[p*n:], z[q*n:], 1)
				values[p], values[q] = values[p]-t*pq, values[q]+t*pq
				a[p*n+q], a[q*n+p], isDiagonal = 0, 0, false
			}
		}
		if isDiagonal {
			return values, z, nil
		}
	}
	return nil, nil, errors.New("no convergence")
}

// The rest is the protocol of eigencheck's docs/protocol.md. A number is the 16 hexadecimal digits of its bits.

func decode(words []string) []float64 {
	numbers := make([]float64, len(words))
	for i, word := range words {
		bits, _ := strconv.ParseUint(word, 16, 64)
		numbers[i] = math.Float64frombits(bits)
	}
	return numbers
}

func encode(numbers []float64) string {
	var text strings.Builder
	for _, x := range numbers {
		fmt.Fprintf(&text, " %016x", math.Float64bits(x))
	}
	return text.String()
}

func reply(call map[string][]string) (lines string) {
	defer func() {
		if failure := recover(); failure != nil {
			lines = "error " + strings.Join(strings.Fields(fmt.Sprint(failure)), " ")
		}
	}()
	n, _ := strconv.Atoi(call["order"][0])
	values, vectors, err := solve(n, decode(call["matrix"]))
	if err != nil {
		panic(err)
	}
	return "values" + encode(values) + "\nvectors" + encode(vectors)
}

func main() {
	// Standard output is kept for the protocol, and what the solver prints goes to standard error.
	out := os.Stdout
	os.Stdout = os.Stderr
	fmt.Fprintf(out, "eigencheck 1\nroutines eigh\n%s\nend\n", strings.Join(conventions, "\n"))
	input, call := bufio.NewReader(os.Stdin), map[string][]string{}
	for {
		line, err := input.ReadString('\n')
		if err != nil {
			return
		}
		words := strings.Fields(line)
		call[words[0]] = words[1:]
		if words[0] == "end" {
			fmt.Fprintf(out, "%s\nend\n", reply(call))
		}
	}
}
