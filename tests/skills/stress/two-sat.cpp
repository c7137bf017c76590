#include "template.h"
#include "stress.h"
#include "samples.h"

int main() {
    for (int round = 0; round < 600; ++round) {
        int n = pick(1, 6);
        Pairs clauses = random_edges(2 * n, pick(0, 3 * n));
        TwoSat formula(n);
        for (auto& [a, b] : clauses) formula.either(a -= n, b -= n);
        auto satisfies = [&](int mask) {
            auto holds = [&](int literal) { return (literal >= 0 ? mask >> literal : ~mask >> ~literal) & 1; };
            for (auto [a, b] : clauses)
                if (!holds(a) && !holds(b)) return false;
            return true;
        };
        if (auto value = formula.solve()) {
            int mask = 0;
            for (int x = 0; x < n; ++x) mask |= (*value)[x] << x;
            CHECK(satisfies(mask));
        } else {
            for (int mask = 0; mask < 1 << n; ++mask) CHECK(!satisfies(mask));
        }
    }
}
