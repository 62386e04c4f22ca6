// Reads a modulus and an SMS matrix; prints the seconds of LinBox's sparse elimination, and the rank.
#include <linbox/linbox-config.h>

#include <chrono>
#include <givaro/modular.h>
#include <linbox/algorithms/gauss.h>
#include <linbox/matrix/sparse-matrix.h>

int main() {
  using Field = Givaro::Modular<uint32_t, uint64_t>;
  uint32_t modulus;
  size_t height, width, row, column, rank;
  long value;
  std::string tag;
  std::cin >> modulus >> height >> width >> tag;
  Field field(modulus);
  LinBox::GaussDomain<Field>::Matrix matrix(field, height, width);
  while (std::cin >> row >> column >> value && row) {
    Field::Element entry;
    if (field.init(entry, value)) matrix.setEntry(row - 1, column - 1, entry);
  }
  auto start = std::chrono::steady_clock::now();
  LinBox::GaussDomain<Field>(field).rankInPlace(rank, matrix);
  std::cout << std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count() << " " << rank << "\n";
}
