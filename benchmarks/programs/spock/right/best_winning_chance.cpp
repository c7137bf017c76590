// Plays the move that beats the most generators still possible, each packed into one integer.
#include <iostream>
#include <numeric>
#include <string>
#include <vector>
using namespace std;

const int P = 127;
const string NAMES[5] = {"rock", "paper", "scissors", "lizard", "Spock"};
const int VICTIMS[5][2] = {{2, 3}, {0, 4}, {1, 3}, {1, 4}, {0, 2}};

int main() {
    int rounds;
    cin >> rounds;
    vector<int> codes(P * P * P);
    iota(codes.begin(), codes.end(), 0);
    while (rounds--) {
        vector<int> showing[5];
        for (int code : codes) {
            int x = code % P, b = code / P % P, a = code / P / P;
            int next = (a * x + b) % P;
            showing[next % 5].push_back(code - x + next);
        }
        auto wins = [&](int move) { return showing[VICTIMS[move][0]].size() + showing[VICTIMS[move][1]].size(); };
        int best = 0;
        for (int move = 1; move < 5; move++) {
            if (wins(move) > wins(best)) best = move;
        }
        cout << NAMES[best] << endl;
        string reply;
        if (!(cin >> reply)) break;
        for (int option = 0; option < 5; option++) {
            if (NAMES[option] == reply) codes.swap(showing[option]);
        }
    }
}
