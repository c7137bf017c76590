// Cash only serves to buy exotic fruit, and a planted fruit pays back in three days, so before the last days
// nobody sells more than three purchases need. Four plain trees or one exotic tree of a harvest day cover that.
// Further trees just multiply, and are booked at their final worth; the rest is a small memoised search.
#include <algorithm>
#include <array>
#include <iostream>
#include <map>
#include <tuple>
using namespace std;
using Trees = array<int, 3>;  // by days until the harvest

const int PLAIN_KEPT = 4, EXOTIC_KEPT = 1, AMPLE_CASH = 1300;
int days, startingFruit;
long long worth[50];  // final Bling from a plain tree whose next harvest is on this day
map<tuple<int, int, Trees, Trees>, long long> known;

long long best(int day, int cash, Trees plain, Trees exotic) {
    if (day == days) return cash;
    auto key = make_tuple(day, cash, plain, exotic);
    if (auto found = known.find(key); found != known.end()) return found->second;
    int fruit = 3 * plain[0] + (day == 0 ? startingFruit : 0), rare = 3 * exotic[0];
    if (day + 3 >= days) {
        cash += 100 * fruit + 500 * rare;
        if (cash >= 400) cash += 100;
        return known[key] = best(day + 1, cash, {plain[1], plain[2], 0}, {exotic[1], exotic[2], 0});
    }
    long long result = 0;
    for (int sold = 0; sold <= min(fruit, 12); sold++)
        for (int bought = 0; bought <= 1; bought++)
            for (int rareSold = 0; rareSold <= rare + bought; rareSold++) {
                if (cash + 100 * sold + 500 * min(rareSold, rare) < 400 * bought) continue;
                int left = cash + 100 * sold + 500 * rareSold - 400 * bought;
                if (left > AMPLE_CASH && sold + rareSold > 0) continue;
                int plainTrees = plain[0] + fruit - sold, exoticTrees = exotic[0] + rare + bought - rareSold;
                int plainKept = min(plainTrees, PLAIN_KEPT), exoticKept = min(exoticTrees, EXOTIC_KEPT);
                long long booked = (plainTrees - plainKept + 5 * (exoticTrees - exoticKept)) * worth[day + 3];
                Trees nextPlain{plain[1], plain[2], plainKept}, nextExotic{exotic[1], exotic[2], exoticKept};
                result = max(result, booked + best(day + 1, left, nextPlain, nextExotic));
            }
    return known[key] = result;
}

int main() {
    int cash;
    Trees plain;
    cin >> days >> cash >> startingFruit >> plain[0] >> plain[1] >> plain[2];
    for (int day = days - 1; day >= 0; day--) worth[day] = 3 * max(100LL, worth[day + 3]) + worth[day + 3];
    long long booked = 0;
    for (int day = 0; day < 3; day++) {
        booked += max(0, plain[day] - PLAIN_KEPT) * worth[day];
        plain[day] = min(plain[day], PLAIN_KEPT);
    }
    cout << booked + best(0, cash, plain, {0, 0, 0}) << '\n';
}
