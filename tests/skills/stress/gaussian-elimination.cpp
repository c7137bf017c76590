#include "template.h"
#include "stress.h"

using Rows = std::vector<std::vector<long long>>;

static bool satisfies(const Rows& rows, const std::vector<long long>& x) {
    for (const auto& row : rows) {
        long long sum = 0;
        for (unsigned j = 0; j < x.size(); ++j) sum += row[j] * x[j];
        if (sum % 5 != row.back()) return false;
    }
    return true;
}

int main() {
    const int power[] = {1, 5, 25, 125};
    for (int round = 0; round < 400; ++round) {
        const int n = round % 2 ? 3 : pick(0, 3), count = round % 2 ? 3 : pick(0, 4);
        Rows rows(count, std::vector<long long>(n + 1));
        for (auto& row : rows) {
            for (auto& entry : row) entry = pick(0, 3) ? pick(0, 4) : 0;
        }
        const auto result = solve_linear<5>(rows, n);
        int solutions = 0;
        std::vector<long long> x(n);
        for (int code = 0; code < power[n]; ++code) {
            for (int j = 0; j < n; ++j) x[j] = code / power[j] % 5;
            solutions += satisfies(rows, x);
        }
        CHECK(solutions == (result.solvable ? power[n - result.rank] : 0));
        if (result.solvable) CHECK(satisfies(rows, result.values));
        if (n != 3 || count != 3) continue;
        long long determinant = 0;
        for (int j = 0; j < 3; ++j) {
            const int k = (j + 1) % 3, l = (j + 2) % 3;
            determinant += rows[0][j] * (rows[1][k] * rows[2][l] - rows[1][l] * rows[2][k]);
        }
        CHECK(result.determinant == (determinant % 5 + 5) % 5);
    }
}
