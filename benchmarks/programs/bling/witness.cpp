// Plays every split of each day's fruit between selling and planting, keeping the most cash for each orchard.
// Nothing is planted when it could not bear fruit in time.
#include <algorithm>
#include <array>
#include <iostream>
#include <map>
using namespace std;
using Orchard = array<long long, 6>;  // plain trees, then exotic trees, each by days until the harvest

int main() {
    long long days, bling, loose, work = 0;
    Orchard start{};
    cin >> days >> bling >> loose >> start[0] >> start[1] >> start[2];
    map<Orchard, long long> today{{start, bling}};
    for (int day = 0; day < days; day++) {
        map<Orchard, long long> tomorrow;
        bool bears = day + 3 < days;
        for (const auto& [trees, cash] : today) {
            long long fruit = 3 * trees[0] + loose, exotic = 3 * trees[3];
            for (long long planted = 0; planted <= (bears ? fruit : 0); planted++)
                for (long long exoticPlanted = 0; exoticPlanted <= (bears ? exotic : 0); exoticPlanted++) {
                    if (++work > 400000) return 3;
                    long long purse = cash + 100 * (fruit - planted) + 500 * (exotic - exoticPlanted);
                    Orchard next{trees[1], trees[2], bears ? trees[0] + planted : 0,
                                 trees[4], trees[5], bears ? trees[3] + exoticPlanted : 0};
                    tomorrow[next] = max(tomorrow[next], purse >= 400 ? purse - 400 + 500 : purse);
                    if (purse < 400 || !bears) continue;
                    next[5]++;
                    tomorrow[next] = max(tomorrow[next], purse - 400);
                }
        }
        today.swap(tomorrow);
        loose = 0;
    }
    long long most = 0;
    for (const auto& entry : today) most = max(most, entry.second);
    cout << most << '\n';
}
