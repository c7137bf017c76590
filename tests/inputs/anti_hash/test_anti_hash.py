import shutil
import string
import subprocess
from functools import reduce

import pytest

from solvita.inputs import PolynomialHash, Spec, collide, find_hashes, flood_attacks, hash_attacks

P, Q = 10**9 + 7, 10**9 + 9
DOUBLE_HASH = """
#include <cstdio>
const long long MOD[2] = {1000000007, (long long)1e9 + 9}, BASE[2] = {131, 137};
char s[100001];
int main() {
    long long h[2][2] = {};
    scanf("%*d");
    for (int row = 0; row < 2 && scanf("%s", s) == 1; row++)
        for (int k = 0; k < 2; k++)
            for (char* c = s; *c; c++) h[row][k] = (h[row][k] * BASE[k] + *c) % MOD[k];
    puts(h[0][0] == h[1][0] && h[0][1] == h[1][1] ? "same" : "different");
}
"""
TABLE = """
#include <cstdio>
#include <unordered_set>
int main() {
    std::unordered_set<long long> keys;
    long long key;
    scanf("%*d");
    while (scanf("%lld", &key) == 1) {
        keys.insert(key);
        printf("%zu ", keys.bucket_count());
    }
    printf("%zu", keys.bucket_size(0));
}
"""


def compiled(code, folder):
    if not shutil.which("g++"):
        pytest.skip("g++ is not installed")
    subprocess.run(["g++", "-w", "-x", "c++", "-", "-o", folder / "program"], input=code, text=True, check=True)
    return lambda text: subprocess.check_output([folder / "program"], input=text, text=True)


@pytest.mark.parametrize(
    ("code", "expected"),
    [
        (DOUBLE_HASH, [(131, P), (137, Q)]),
        ("B, M = 31, 10**9 + 7\nfor c in s:\n    h = (h * B + ord(c)) % M", [(31, P)]),
        ("unsigned long long h = 0; for (char c : s) h = h * 131 + c;", [(131, 2**64)]),
        ("unsigned h = 0; for (char c : s) h = h * 31 + c;", [(31, 2**32)]),
        ("const ull M = (1ULL << 61) - 1, B = 9973; h = add(mul(h, B), c);", [(9973, 2**61 - 1)]),
        ("#define MOD 1'000'000'007\nll base = rng() % MOD; h = (h * base + c) % MOD;", [(None, P)]),
        ("Hash<131, 1000000007> a; Hash<137, 1000000009> b;", [(131, P), (137, Q)]),
        ("const int MOD = 1e9 + 7; ways = (ways * 2 + 1) % MOD;", []),
    ],
)
def test_hashes_are_found(code, expected):
    assert find_hashes(code) == [PolynomialHash(*each) for each in expected]


@pytest.mark.parametrize("alphabet", [string.ascii_lowercase, "ACGT"])
@pytest.mark.parametrize("pairs", [[(131, P)], [(131, P), (137, P)], [(9973, 2**61 - 1)], [(None, 2**64), (31, 10007)]])
def test_a_collision_holds_in_both_digit_orders(pairs, alphabet):
    found = collide([PolynomialHash(*each) for each in pairs], alphabet, 10**6)
    assert found.first != found.second
    assert len(found.first) == len(found.second)
    for base, modulus in pairs:
        for order in (1, -1):
            step = lambda h, c, b=base or 987654321, m=modulus: (h * b + ord(c)) % m  # noqa: E731
            assert reduce(step, found.first[::order], 0) == reduce(step, found.second[::order], 0)


def test_what_cannot_be_attacked_is_explained():
    assert "cannot be attacked" in collide([PolynomialHash(None, P)], "ab", 10**5)
    assert "at most 3 letters" in collide([PolynomialHash(131, P)], "ab", 3)


def test_a_placed_collision_fools_a_real_program(tmp_path):
    spec = Spec.parse("n: int 1..10^5\ns: str[n] a-z\nt: str[n] a-z")
    inputs, _ = hash_attacks(spec, DOUBLE_HASH)
    assert {spec.check(each.text) for each in inputs} == {None}
    _, first, second = inputs[0].text.split()
    assert first != second
    assert compiled(DOUBLE_HASH, tmp_path)(inputs[0].text) == "same\n"


def test_queries_are_aimed_at_the_two_halves():
    spec = Spec.parse("n, q: int 1..999\ns: str[n] a-z\nrepeat q\n  a: int 1..n, b: int a..n, c: int 1..n, d: int c..n")
    inputs, _ = hash_attacks(spec, "", [PolynomialHash(131, P)])
    _, text, query, *_ = inputs[0].text.split("\n")
    half = len(text) // 2
    assert query == f"1 {half} {half + 1} {2 * half}"


def test_a_flood_lands_in_one_bucket_of_a_real_table(tmp_path):
    table = compiled(TABLE, tmp_path)
    growth = sorted(set(map(int, table(" ".join(map(str, range(6000)))).split()[:-1])))
    spec = Spec.parse("n: int 1..4000\na: int[n] 1..10^9")
    worst = flood_attacks(spec, growth)[0].text
    assert spec.check(worst) is None
    assert int(table(worst).split()[-1]) == len(set(worst.split()[1:])) > 1000
    assert flood_attacks(Spec.parse("n: int 1..4000\na: int[n] 1..100"), growth) == []
