# Save this as adapter.R, and run:
#   npx eigencheck run --target "exec:Rscript adapter.R"

# Replace this with a call of your solver. Return a list of the values and the vectors, or stop.
solver <- function(a, wants_vectors) {
  eigen(a, symmetric = TRUE, only.values = !wants_vectors)
}

# What the solver promises. eigencheck's docs/ports.md has all the conventions.
conventions <- c(
  "name R's eigen",
  "vectors columns", # or rows
  "order descending", # or ascending, or any
  # "accuracy 1e-8", # if it promises less than full precision
  "precisions d" # d, z or both
)

# The rest is the protocol of eigencheck's docs/protocol.md. A number is the 16 hexadecimal digits of its bits.

decode <- function(words) {
  bytes <- substring(rep(words, each = 8), seq(1, 15, 2), seq(2, 16, 2))
  readBin(as.raw(strtoi(bytes, 16L)), "double", length(words), endian = "big")
}

encode <- function(numbers) paste(writeBin(as.double(numbers), raw(), endian = "big"), collapse = "")

reply <- function(call) {
  # Standard output is kept for the protocol, and what the solver prints goes to standard error.
  sink(stderr())
  on.exit(sink())
  entries <- decode(call[["matrix"]])
  if ("matrix.im" %in% names(call)) entries <- complex(real = entries, imaginary = decode(call[["matrix.im"]]))
  wants_vectors <- call[["vectors"]] == "1"
  pairs <- solver(matrix(entries, as.integer(call[["order"]]), byrow = TRUE), wants_vectors)
  c(
    paste("values", encode(pairs$values)),
    if (wants_vectors) paste("vectors", encode(Re(t(pairs$vectors)))),
    if (wants_vectors && is.complex(pairs$vectors)) paste("vectors.im", encode(Im(t(pairs$vectors))))
  )
}

send <- function(lines) {
  writeLines(c(lines, "end"))
  flush(stdout())
}

send(c("eigencheck 1", "routines eigh", conventions))
input <- file("stdin", "r")
call <- list()
while (length(line <- readLines(input, 1)) > 0) {
  words <- strsplit(line, " ", fixed = TRUE)[[1]]
  call[[words[1]]] <- words[-1]
  if (words[1] == "end") {
    lines <- tryCatch(reply(call), error = function(e) paste("error", gsub("\\s+", " ", conditionMessage(e))))
    send(lines)
    call <- list()
  }
}
