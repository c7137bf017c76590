#include "template.h"
#include "stress.h"

int main() {
    for (int round = 0; round < 600; ++round) {
        const int n = pick(1, 10);
        std::vector<std::vector<int>> moves(n);
        for (int m = pick(0, 3 * n); m > 0; --m) {
            const int from = pick(0, n - 1);
            moves[from].push_back(pick(0, n - 1));
        }
        // Depth-limited minimax: a loss in d moves scores d - 100, a win 100 - d, and no decision 0.
        std::vector<int> score(n);
        for (int depth = 0; depth <= n; ++depth) {
            std::vector<int> deeper(n, -100);
            for (int v = 0; v < n; ++v) {
                for (int to : moves[v]) {
                    const int value = -score[to] + (score[to] > 0) - (score[to] < 0);
                    if (value > deeper[v]) deeper[v] = value;
                }
            }
            score = deeper;
        }
        const auto result = solve_game(moves);
        for (int v = 0; v < n; ++v) {
            const int sign = (result[v].outcome == Outcome::Win) - (result[v].outcome == Outcome::Loss);
            CHECK(score[v] == sign * (100 - result[v].moves_left));
        }
    }
}
