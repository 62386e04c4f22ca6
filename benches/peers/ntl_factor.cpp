// Reads a modulus, 0 for ZZ, and [c0 c1 ...]; prints the seconds that NTL takes to factor it.
#include <NTL/ZZXFactoring.h>
#include <NTL/lzz_pXFactoring.h>

int main() {
  long modulus;
  NTL::ZZX f;
  std::cin >> modulus >> f;
  double start = NTL::GetWallTime();
  if (modulus) {
    NTL::zz_p::init(modulus);
    NTL::zz_pX g = NTL::conv<NTL::zz_pX>(f);
    NTL::MakeMonic(g);
    NTL::CanZass(g);
  } else {
    NTL::ZZ content;
    NTL::vec_pair_ZZX_long factors;
    NTL::factor(content, factors, f);
  }
  std::cout << NTL::GetWallTime() - start << "\n";
}
