#include "template.h"
#include "stress.h"

int main() {
    CHECK(closest_pair({}).first == -1 && closest_pair({{1, 1, 0}}).first == -1);
    for (int round = 0; round < 400; ++round) {
        const int n = pick(2, 30), limit = round % 2 ? 20 : 1000000000;
        std::vector<Site> sites;
        for (int id = 0; id < n; ++id) sites.push_back({round % 5 ? pick(-limit, limit) : 0, pick(-limit, limit), id});
        const auto distance = [&](int i, int j) {
            const long long dx = sites[i].x - sites[j].x, dy = sites[i].y - sites[j].y;
            return dx * dx + dy * dy;
        };
        long long best = distance(0, 1);
        for (int i = 0; i < n; ++i) {
            for (int j = 0; j < i; ++j) best = std::min(best, distance(i, j));
        }
        const ClosestPair found = closest_pair(sites);
        CHECK(found.squared_distance == best);
        CHECK(found.first != found.second && distance(found.first, found.second) == best);
    }
}
