#include "template.h"
#include "stress.h"

template <int Bits>
void compare() {
    const long long top = (1LL << Bits) - 1;
    BinaryTrie<Bits> trie;
    std::vector<long long> held;
    for (int step = 0; step < 1000; ++step) {
        if (held.size() > 1 && pick(0, 1)) trie.add(held.back(), -1), held.pop_back();
        else held.push_back(pick(0, top)), trie.add(held.back());
        long long x = pick(0, top), limit = pick(0, top + 2), best = 0, below = 0;
        for (long long y : held) {
            if ((x ^ y) > best) best = x ^ y;
            below += (x ^ y) < limit;
        }
        CHECK(trie.max_xor(x) == best && trie.count_xor_below(x, limit) == below);
    }
}

int main() {
    compare<4>();
    compare<62>();
}
