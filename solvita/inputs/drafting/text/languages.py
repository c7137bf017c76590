"""Russian and Japanese, word for word in English, so that one grammar reads all three.

A word that is not listed stays as it is. It does no harm in Russian, whose warning words are listed. In Japanese it
makes its sentence unread.
"""

# By the whole word, or by its stem where that ends in a hyphen.
_RUSSIAN = {
    "": "в во на же также",
    "first": "перв-",
    "second": "втор-",
    "third": "трет-",
    "fourth": "четверт-",
    "last": "последн-",
    "next": "следующ- последующ- очередн-",
    "only": "единственн- только лишь",
    "each": "кажд-",
    "all": "все всех всем",
    "line": "строка строке строки",
    "lines": "строк строках",
    "string": "строку",
    "contains": "содерж- записан- задан- дан дано дана даны наход- вводится",
    "consisting": "состо-",
    "follow": "следует следуют идут идет",
    "then": "далее затем",
    "input": "входн- ввод-",
    "data": "данных данные",
    "testcase": "набор- тест-",
    "integer": "цел-",
    "positive": "натуральн- положительн-",
    "non-negative": "неотрицательн-",
    "real": "веществен-",
    "number": "число числа",
    "numbers": "чисел",
    "amount": "количеств-",
    "one": "одно одна одного один одной одному",
    "two": "два две двух",
    "three": "три трех",
    "four": "четыре четырех",
    "five": "пять",
    "and": "и",
    "or": "или либо",
    "of": "из",
    "from": "от",
    "to": "до",
    "over": "по",
    "where": "где",
    "if": "если",
    "that": "что",
    "description": "описан-",
    "space-separated": "пробел-",
    "separated": "через разделен-",
    "guaranteed": "гарантир-",
    "sum": "сумм-",
    "values": "значени-",
    "not": "не нет ни без никак-",
    "exceed": "превос- превыш-",
    "more": "более больше",
    "less": "менее меньше",
    "least": "хотя",
    "exactly": "ровно",
    "always": "всегда",
    "exists": "существ-",
    "distinct": "различ- разны- уникальн- попарно",
    "same": "одинаков- совпад- повтор-",
    "sorted": "отсортир- упорядоч- возраст- убыва- неубыв- невозраст-",
    "even": "четн-",
    "odd": "нечетн-",
    "prime": "прост-",
    "divisible": "делит- кратн-",
    "correct": "коррект- правильн-",
    "permutation": "перестанов-",
    "tree": "дерев-",
    "parent": "предок предк- родител-",
    "connected": "связн- связен",
    "graph": "граф",
    "edges": "ребра",
    "form": "образу- задают являет-",
    "length": "длин-",
    "lowercase": "строчн- маленьк-",
    "uppercase": "заглавн- прописн-",
    "latin": "латинск- английск-",
    "alphabet": "алфавит-",
    "letters": "букв-",
    "characters": "символ-",
    "digits": "цифр-",
    "non-empty": "непуст-",
    "i.e.": "т.е.",
    "several": "нескольк-",
}
_JAPANESE = {
    "入力は以下の形式で標準入力から与えられる": "input is given in the following format",
    "入力は以下の形式で標準入力から与えられます": "input is given in the following format",
    "入力される値": "all values",
    "入力される数値": "all values",
    "入力に含まれる値": "all values",
    "入力": "input",
    "整数": "integers",
    "英小文字": "lowercase letters",
    "英大文字": "uppercase letters",
    "数字": "digits",
    "文字列": "string",
    "長さ": "length",
    "以上": "or-more",
    "以下": "or-less",
    "相異なる": "distinct",
    "互いに異なる": "distinct",
    "偶数": "even",
    "奇数": "odd",
    "素数": "prime",
    "与えられるグラフ": "the graph",
    "グラフ": "graph",
    "単純": "simple",
    "連結": "connected",
    "木": "a tree",
    "または": "or",
    "かつ": "and",
    "と": "and",
    "は": "is",
    **dict.fromkeys(("すべて", "全て", "である", "です", "からなる", "のみ", "の"), ""),
}
_RUSSIAN_WORDS = {word: english for english, words in _RUSSIAN.items() for word in words.split()}
_LONGEST_JAPANESE = max(map(len, _JAPANESE))


def in_english(word: str) -> list[str]:
    if word.isascii():
        return [word]
    return _from_russian(word.lower().replace("ё", "е")) if word[0] < "\u3040" else _from_japanese(word)


def _from_russian(word: str) -> list[str]:
    spellings = (word, *(word[:length] + "-" for length in range(len(word), 2, -1)))
    return next((_RUSSIAN_WORDS[each].split() for each in spellings if each in _RUSSIAN_WORDS), [word])


def _from_japanese(run: str) -> list[str]:
    words: list[str] = []
    rest = run
    while rest:
        known = next((rest[:size] for size in range(_LONGEST_JAPANESE, 0, -1) if rest[:size] in _JAPANESE), None)
        if known is None:
            return [*words, rest]
        words += _JAPANESE[known].split()
        rest = rest[len(known) :]
    return words
