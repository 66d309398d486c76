// Spectra's restarted Lanczos method, as the routine davidson. On Debian it needs libspectra-dev and libeigen3-dev.
//
//     c++ -O1 -I/usr/include/eigen3 -o spectra examples/ports/spectra.cpp
//     npx eigencheck run --target exec:./spectra
#include <Spectra/MatOp/SparseSymMatProd.h>
#include <Spectra/SymEigsSolver.h>

#include <cinttypes>
#include <cstdio>
#include <cstring>
#include <iostream>
#include <map>
#include <sstream>
#include <string>
#include <vector>

// The words of each line of a call, by its key.
using Call = std::map<std::string, std::vector<std::string>>;

static Eigen::VectorXd floats(const std::vector<std::string> &words) {
  Eigen::VectorXd numbers(words.size());
  for (size_t k = 0; k < words.size(); k++) {
    const uint64_t bits = std::stoull(words[k], nullptr, 16);
    std::memcpy(&numbers[k], &bits, sizeof bits);
  }
  return numbers;
}

// Column after column.
static void print(const char *key, const Eigen::MatrixXd &numbers) {
  std::printf("%s", key);
  for (Eigen::Index k = 0; k < numbers.size(); k++) {
    uint64_t bits;
    std::memcpy(&bits, numbers.data() + k, sizeof bits);
    std::printf(" %016" PRIx64, bits);
  }
  std::printf("\n");
}

static void solve(Call &call) {
  const auto whole = [&](const char *key, size_t k = 0) { return std::stoi(call[key].at(k)); };
  const int n = whole("order"), pairs = whole("eigenpairs");
  if (call["corrector"].at(0) != "none" || std::abs(pairs) >= n) {
    std::puts("skip Spectra finds fewer than n pairs, and takes no corrector");
    return;
  }
  const Eigen::VectorXd values = floats(call["values"]);
  std::vector<Eigen::Triplet<double>> entries;
  for (Eigen::Index k = 0; k < values.size(); k++) entries.emplace_back(whole("rows", k), whole("columns", k), values[k]);
  Eigen::SparseMatrix<double> matrix(n, n);
  matrix.setFromTriplets(entries.begin(), entries.end());

  using Product = Spectra::SparseSymMatProd<double>;
  using Spectra::SortRule;
  Product product(matrix);
  Spectra::SymEigsSolver<Product> solver(product, std::abs(pairs), std::min(whole("basis"), n));
  if (call.count("guess")) solver.init(floats(call["guess"]).data());
  else solver.init();
  // Its tolerance is relative to |λ|, which is at most anorm.
  const SortRule end = pairs > 0 ? SortRule::LargestAlge : SortRule::SmallestAlge;
  solver.compute(end, whole("maxRestarts"), floats(call["tolerance"])[0], SortRule::SmallestAlge);
  if (solver.info() != Spectra::CompInfo::Successful) {
    std::puts("converged 0");
    return;
  }
  print("values", solver.eigenvalues());
  print("vectors", solver.eigenvectors());
}

int main() {
  std::puts("eigencheck 1\nname Spectra\nroutines davidson\nend");
  std::fflush(stdout);
  Call call;
  for (std::string line, key; std::getline(std::cin, line);) {
    std::istringstream words(line);
    words >> key;
    for (std::string word; words >> word;) call[key].push_back(word);
    if (key != "end") continue;
    try {
      solve(call);
    } catch (const std::exception &error) {
      std::printf("error %s\n", error.what());
    }
    std::puts("end");
    std::fflush(stdout);
    call.clear();
  }
}
