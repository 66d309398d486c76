// Save this as adapter.cpp, and run it with Eigen installed:
//   c++ -O2 -std=c++17 $(pkg-config --cflags eigen3) -o adapter adapter.cpp && npx eigencheck run --target exec:./adapter
#include <Eigen/Eigenvalues>
#include <cinttypes>
#include <cstdio>
#include <cstring>
#include <iostream>
#include <sstream>
#include <stdexcept>
#include <string>
#include <unistd.h>
#include <utility>

// Replace this with a call of your solver. Return the values and the vectors, or throw.
static std::pair<Eigen::VectorXd, Eigen::MatrixXd> solve(const Eigen::MatrixXd &matrix, bool wantsVectors) {
  Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver(matrix, wantsVectors ? Eigen::ComputeEigenvectors : Eigen::EigenvaluesOnly);
  if (solver.info() != Eigen::Success) throw std::runtime_error("no convergence");
  if (!wantsVectors) return {solver.eigenvalues(), {}};
  return {solver.eigenvalues(), solver.eigenvectors()};
}

// What the solver promises. eigencheck's docs/ports.md has all the conventions.
static const char *CONVENTIONS[] = {
    "name Eigen",
    "vectors columns", // or rows
    "order ascending", // or descending, or any
    "precisions d",    // or s, if it computes with floats
    // "accuracy 1e-8", // if it promises less than full precision
};

// The rest is the protocol of eigencheck's docs/protocol.md. A number is the 16 hexadecimal digits of its bits.

static Eigen::MatrixXd decode(std::istream &words, int n) {
  Eigen::MatrixXd matrix(n, n);
  std::uint64_t bits;
  for (int k = 0; k < n * n && words >> std::hex >> bits; k++) std::memcpy(&matrix(k / n, k % n), &bits, 8);
  return matrix;
}

static std::string encode(const Eigen::MatrixXd &numbers) {
  std::string text;
  for (int i = 0; i < numbers.rows(); i++)
    for (int j = 0; j < numbers.cols(); j++) {
      std::uint64_t bits;
      char word[18];
      std::memcpy(&bits, &numbers(i, j), 8);
      std::snprintf(word, sizeof word, " %016" PRIx64, bits);
      text += word;
    }
  return text;
}

static std::string reply(const Eigen::MatrixXd &matrix, bool wantsVectors) {
  try {
    auto [values, vectors] = solve(matrix, wantsVectors);
    return "values" + encode(values) + (wantsVectors ? "\nvectors" + encode(vectors) : "");
  } catch (const std::exception &error) {
    std::string message = error.what();
    return "error " + message.substr(0, message.find('\n'));
  } catch (...) {
    return "error it threw something that is no std::exception";
  }
}

int main() {
  // Standard output is kept for the protocol, and what the solver prints goes to standard error.
  FILE *out = fdopen(dup(1), "w");
  dup2(2, 1);
  std::setvbuf(stdout, nullptr, _IONBF, 0);
  std::fputs("eigencheck 1\nroutines eigh\n", out);
  for (const char *line : CONVENTIONS) std::fprintf(out, "%s\n", line);
  std::fputs("end\n", out);
  int n = 0;
  bool wantsVectors = true;
  Eigen::MatrixXd matrix;
  for (std::string line, key; std::fflush(out), std::getline(std::cin, line);) {
    std::istringstream words(line);
    words >> key;
    if (key == "order") words >> n;
    if (key == "vectors") words >> wantsVectors;
    if (key == "matrix") matrix = decode(words, n);
    if (key == "end") std::fprintf(out, "%s\nend\n", reply(matrix, wantsVectors).c_str());
  }
}
