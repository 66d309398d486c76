// Save this as adapter.rs, and run it with Rust 1.82 or later, on Linux or macOS:
//   rustc -O --edition 2021 adapter.rs && npx eigencheck run --target exec:./adapter
use std::io::{self, Write};
use std::{fs::File, os::fd::AsFd, panic};

/// Replace this with a call of your solver. Return the values and the vectors. Both matrices are n by n, row after row.
fn solve(n: usize, matrix: Vec<f64>) -> Result<(Vec<f64>, Vec<f64>), String> {
    jacobi(n, matrix).ok_or("no convergence".into())
}

/// What the solver promises. eigencheck's docs/ports.md has all the conventions.
const CONVENTIONS: &[&str] = &[
    "name Jacobi in Rust",
    "vectors rows", // or columns
    "order any",    // or ascending, or descending
    "precisions d", // or s, if it computes with f32
    // "accuracy 1e-8", // if it promises less than full precision
];

/// Cyclic Jacobi stands in for your solver. Delete it when yours is in.
fn jacobi(n: usize, mut a: Vec<f64>) -> Option<(Vec<f64>, Vec<f64>)> {
    let negligible = f64::EPSILON / n as f64 * a.iter().fold(0.0, |largest, x| x.abs().max(largest));
    let mut values: Vec<f64> = a.iter().step_by(n + 1).copied().collect();
    let mut z: Vec<f64> = (0..n * n).map(|i| f64::from(i % (n + 1) == 0)).collect();
    for _sweep in 0..100 {
        let mut is_diagonal = true;
        for (p, q) in (0..n).flat_map(|p| (p + 1..n).map(move |q| (p, q))) {
            let (pq, half) = (a[p * n + q], (values[q] - values[p]) / 2.0);
            if pq.abs() <= negligible {
                continue;
            }
            let t = pq / (half + half.hypot(pq).copysign(half));
            let c = 1.0 / (1.0 + t * t).sqrt();
            let rotate = |m: &mut [f64], x: usize, y: usize, step: usize| {
                for i in (0..n * step).step_by(step) {
                    (m[x + i], m[y + i]) = (c * m[x + i] - t * c * m[y + i], t * c * m[x + i] + c * m[y + i]);
                }
            };
            rotate(&mut a, p * n, q * n, 1);
            rotate(&mut a, p, q, n);
            rotate(&mut z, p * n, q * n, 1);
            (values[p], values[q]) = (values[p] - t * pq, values[q] + t * pq);
            (a[p * n + q], a[q * n + p], is_diagonal) = (0.0, 0.0, false);
        }
        if is_diagonal {
            return Some((values, z));
        }
    }
    None
}

// The rest is the protocol of eigencheck's docs/protocol.md. A number is the 16 hexadecimal digits of its bits.

unsafe extern "C" {
    safe fn dup2(from: i32, to: i32) -> i32;
}

fn decode(word: &str) -> f64 {
    f64::from_bits(u64::from_str_radix(word, 16).expect("a number"))
}

fn encode(numbers: &[f64]) -> String {
    numbers.iter().map(|x| format!(" {:016x}", x.to_bits())).collect()
}

fn reply(n: usize, matrix: Vec<f64>) -> String {
    let outcome = panic::catch_unwind(|| solve(n, matrix)).unwrap_or_else(|cause| {
        let text = cause.downcast_ref::<String>().map(String::as_str);
        Err(format!("panic: {}", text.or(cause.downcast_ref::<&str>().copied()).unwrap_or("no message")))
    });
    match outcome {
        Ok((values, vectors)) => format!("values{}\nvectors{}", encode(&values), encode(&vectors)),
        Err(message) => format!("error {}", message.replace(['\n', '\r'], " ")),
    }
}

fn main() -> io::Result<()> {
    // Standard output is kept for the protocol, and what the solver prints goes to standard error.
    let mut out = File::from(io::stdout().as_fd().try_clone_to_owned()?);
    dup2(2, 1);
    writeln!(out, "eigencheck 1\nroutines eigh\n{}\nend", CONVENTIONS.join("\n"))?;
    let (mut n, mut matrix) = (0, Vec::new());
    for line in io::stdin().lines() {
        let line = line?;
        match line.split_once(' ').unwrap_or((&line, "")) {
            ("order", word) => n = word.parse().expect("an order"),
            ("matrix", words) => matrix = words.split_whitespace().map(decode).collect(),
            ("end", _) => writeln!(out, "{}\nend", reply(n, std::mem::take(&mut matrix)))?,
            _ => {}
        }
    }
    Ok(())
}
