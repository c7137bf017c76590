// Values each fruit as if replanted to the end, and searches only over what to sell for the daily purchase.
// Money is in hundreds. Three days' purchases cost 12, which 4 trees or 1 exotic tree cover, so counts are capped.
#include <algorithm>
#include <array>
#include <iostream>
#include <optional>
using namespace std;

// Days left, cash, fruit in hand, and the trees and exotic trees that bear today, tomorrow and later.
using State = array<int, 9>;
optional<long long> memo[41][13][125][8];
long long worth[41];

// Final cash, plus the worth of exotic fruit bought, less the worth of all fruit sold.
long long gain(const State& state) {
    int days = state[0], cash = state[1], spare = state[2];
    int today = state[3], tomorrow = state[4], later = state[5];
    int exotic = state[6], exoticTomorrow = state[7], exoticLater = state[8];
    if (days == 0) return cash;
    auto& known = memo[days][cash][25 * today + 5 * tomorrow + later][4 * exotic + 2 * exoticTomorrow + exoticLater];
    if (known) return *known;
    long long best = -(1LL << 60);
    for (int sold = 0; sold <= spare + 3 * today && (sold == 0 || cash + sold <= 12); sold++) {
        for (int soldExotic = 0; soldExotic <= 3 * exotic; soldExotic++) {
            int money = cash + sold + 5 * soldExotic;
            if (soldExotic > 0 && money - 5 >= 12) break;
            int trees = min(4, spare + 4 * today - sold);
            auto finishDay = [&](int left, int bought) {
                int planted = exotic | bought;
                State next = {days - 1, left, 0, tomorrow, later, trees, exoticTomorrow, exoticLater, planted};
                best = max(best, gain(next) + (5 * (bought - soldExotic) - sold) * worth[days]);
            };
            if (money >= 4) finishDay(money - 4, 1);
            if (money < 12) finishDay(money >= 4 ? money + 1 : money, 0);
        }
    }
    known = best;
    return best;
}

int main() {
    int days, bling, fruit, trees[3];
    cin >> days >> bling >> fruit >> trees[0] >> trees[1] >> trees[2];
    // worth[d]: what a fruit in hand with d days left grows into.
    for (int d = 1; d <= days; d++) {
        worth[d] = d <= 3 ? 1 : 0;
        for (int harvest = d - 3; harvest >= 1; harvest -= 3) worth[d] += 3 * worth[harvest];
    }
    long long total = fruit * worth[days];
    for (int i = 0; i < 3; i++) {
        for (int harvest = days - i; harvest >= 1; harvest -= 3) total += 3 * trees[i] * worth[harvest];
        trees[i] = min(trees[i], 4);
    }
    total += gain({days, bling / 100, fruit, trees[0], trees[1], trees[2], 0, 0, 0});
    cout << 100 * total + bling % 100 << "\n";
}
