// What every stress test shares. It avoids <random>, which would double the compile time.
#pragma once
#include <cstdio>
#include <cstdlib>

#define CHECK(...) \
    ((__VA_ARGS__) ? void() : (std::fprintf(stderr, "line %d: %s\n", __LINE__, #__VA_ARGS__), std::exit(1)))

// A seeded number in [low, high].
inline long long pick(long long low, long long high) {
    static unsigned long long state = 1;
    unsigned long long x = state += 0x9e3779b97f4a7c15ULL;
    x = (x ^ (x >> 30)) * 0xbf58476d1ce4e5b9ULL;
    x = (x ^ (x >> 27)) * 0x94d049bb133111ebULL;
    return low + static_cast<long long>((x ^ (x >> 31)) % (static_cast<unsigned long long>(high - low) + 1));
}
