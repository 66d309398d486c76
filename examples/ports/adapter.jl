# Save this as adapter.jl, and run:
#   npx eigencheck run --target "exec:julia adapter.jl"
using LinearAlgebra

# Replace this with a call of your solver. Return the values and the vectors, or throw.
function solve(matrix, wants_vectors)
    wants_vectors || return eigvals(Hermitian(matrix)), nothing
    values, vectors = eigen(Hermitian(matrix))
    return values, vectors
end

# What the solver promises. eigencheck's docs/ports.md has all the conventions.
const CONVENTIONS = [
    "name LinearAlgebra",
    "vectors columns", # or rows
    "order ascending", # or descending, or any
    "precisions d", # any of s d c z
    # "accuracy 1e-8", # if it promises less than full precision
]

# The rest is the protocol of eigencheck's docs/protocol.md. A number is the 16 hexadecimal digits of its bits.

const TYPES = Dict("s" => Float32, "d" => Float64, "c" => ComplexF32, "z" => ComplexF64)

decode(words) = Float64[reinterpret(Float64, parse(UInt64, word, base = 16)) for word in words]
encode(numbers) = join((string(reinterpret(UInt64, Float64(x)), base = 16, pad = 16) for x in numbers), " ")

# The protocol has a matrix row after row, and Julia column after column.
function reply(call)
    n, wants_vectors = parse(Int, call["order"][1]), call["vectors"][1] == "1"
    entries = decode(call["matrix"])
    haskey(call, "matrix.im") && (entries = complex.(entries, decode(call["matrix.im"])))
    values, vectors = solve(Matrix{TYPES[call["precision"][1]]}(permutedims(reshape(entries, n, n))), wants_vectors)
    lines = ["values " * encode(values)]
    wants_vectors && push!(lines, "vectors " * encode(real(permutedims(vectors))))
    wants_vectors && eltype(vectors) <: Complex && push!(lines, "vectors.im " * encode(imag(permutedims(vectors))))
    return lines
end

function main()
    # Standard output is kept for the protocol, and what the solver prints goes to standard error.
    out = stdout
    redirect_stdout(stderr)
    send(lines) = (write(out, join(lines, "\n") * "\nend\n"); flush(out))
    # Otherwise the compiler's time would count as that of the first call.
    precompile(solve, (Matrix{Float64}, Bool))
    send(["eigencheck 1"; "routines eigh"; CONVENTIONS])
    call = Dict{String,Vector{SubString{String}}}()
    for line in eachline(stdin)
        words = split(line)
        call[words[1]] = words[2:end]
        words[1] == "end" || continue
        try
            send(reply(call))
        catch failure
            send(["error " * join(split(sprint(showerror, failure)), " ")])
        end
        empty!(call)
    end
end

main()
