// Mechanical mutant of right/best_farm_per_class.cpp: one token differs, on line 22.
#include <algorithm>
#include <array>
#include <iostream>
#include <unordered_map>
#include <utility>
using namespace std;

using Count = long long;

struct Farm {
    Count bling;
    array<Count, 3> trees, exoticTrees;
};

int days;

// The final bling if, from `today` on, nothing is bought and all fruit is planted while it can still bear.
Count outlook(const Farm& farm, int today) {
    Count total = farm.bling;
    for (int day = today; day < min(days, today + 3); day++) {
        int replantings = (days + 1 - day) / 3;
        total += (300 * farm.trees[day % 3] + 1500 * farm.exoticTrees[day % 3]) << (2 * replantings);
    }
    return total;
}

// Four trees or one exotic tree pay for the three purchases until their next harvest.
int classOf(const Farm& farm) {
    int key = min<Count>(farm.bling / 100, 12);
    for (int i = 0; i < 3; i++) key = 10 * key + 2 * min<Count>(farm.trees[i], 4) + min<Count>(farm.exoticTrees[i], 1);
    return key;
}

int main() {
    Farm start{};
    Count spareFruit;
    cin >> days >> start.bling >> spareFruit >> start.trees[0] >> start.trees[1] >> start.trees[2];
    unordered_map<int, pair<Count, Farm>> farms = {{classOf(start), {0, start}}};
    for (int day = 0; day < days; day++) {
        unordered_map<int, pair<Count, Farm>> next;
        auto keep = [&](const Farm& farm) {
            Count value = outlook(farm, day + 1);
            auto [place, fresh] = next.try_emplace(classOf(farm), value, farm);
            if (!fresh && value > place->second.first) place->second = {value, farm};
        };
        int phase = day % 3;
        for (const auto& entry : farms) {
            Farm farm = entry.second.second;
            Count fruit = spareFruit + 3 * farm.trees[phase], exotic = 3 * farm.exoticTrees[phase];
            if (day + 3 >= days) {
                farm.bling += 100 * fruit + 500 * exotic;
                if (farm.bling >= 400) farm.bling += 100;
                keep(farm);
                continue;
            }
            for (Count sold = 0; sold <= fruit; sold++) {
                if (sold > 0 && farm.bling + 100 * (sold - 1) >= 1200) break;
                for (Count soldExotic = 0; soldExotic <= exotic; soldExotic++) {
                    Farm after = farm;
                    after.bling += 100 * sold + 500 * soldExotic;
                    if (soldExotic > 0 && after.bling - 500 >= 1200) break;
                    after.trees[phase] += fruit - sold;
                    after.exoticTrees[phase] += exotic - soldExotic;
                    if (after.bling < 400) {
                        keep(after);
                        continue;
                    }
                    Farm traded = after;
                    traded.bling += 100;
                    if (after.bling < 1200) keep(traded);
                    after.bling -= 400;
                    after.exoticTrees[phase]++;
                    keep(after);
                }
            }
        }
        farms.swap(next);
        spareFruit = 0;
    }
    Count best = 0;
    for (const auto& entry : farms) best = max(best, entry.second.first);
    cout << best << "\n";
}
