"""Finds the polynomial hashes in C++ or Python source. It guesses from the text: a wrong guess only wastes an input."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product

from solvita.inputs.spec.expressions import Undefined
from solvita.inputs.spec.model import SpecError
from solvita.inputs.spec.scanner import NAME, Scanner

_MOST = 8
_OPERAND = rf"(?:{NAME}(?:\[[^\]\[]{{0,30}}\])?|[0-9][\w.]*)"
_RANDOM = re.compile(r"rand|rng|mt19937|chrono|\btime\b|uniform|secrets|\b(?:gen|rnd|mt)\s*\(", re.IGNORECASE)
_BASE_NAME = re.compile(r"base|seed|radix|mul|prime|^k?_?[abpx][_0-9]*s?$", re.IGNORECASE)
_UNSIGNED_64 = r"unsigned\s+(?:long|__int64)|long\s+unsigned|uint64|\bsize_t\b|\bull\b|\bu64\b"
ConstantValues = dict[str, list[int | None]]  # None is a random value


@dataclass(frozen=True)
class PolynomialHash:
    base: int | None  # None if it is chosen at random
    modulus: int

    def __str__(self) -> str:
        wraps = self.modulus.bit_count() == 1
        modulus = f"2^{self.modulus.bit_length() - 1}" if wraps else str(self.modulus)
        return f"{'a random base' if self.base is None else f'base {self.base}'} modulo {modulus}"


def find_hashes(code: str) -> list[PolynomialHash]:
    code = _plain(code)
    constants = _constants(code)
    moduli = [
        m
        for found in re.findall(rf"%=?\s*({_OPERAND}|\((?:[^()]|\([^()]*\))*\))", code)
        for m in _values(found, constants)
    ]
    moduli += [m for name, values in constants.items() if "mod" in name.lower() or _is_mersenne(values) for m in values]
    known = list(dict.fromkeys(m for m in moduli if m and m > 1000))
    paired: list[PolynomialHash] = []
    for statement in re.split(r"[;\n]", code):
        own = [m for found in re.findall(rf"%=?\s*({_OPERAND})", statement) for m in _values(found, constants)]
        own_moduli = list(dict.fromkeys(m for m in own if m in known and m))
        bases = list(dict.fromkeys(b for b in _bases(statement, constants, bool(own)) if b not in known))
        if own_moduli:
            paired += _pairs(bases, own_moduli)
        elif "%" not in statement and re.search(_UNSIGNED_64 + "|unsigned|uint32", code) and "*" in statement:
            width = 64 if re.search(_UNSIGNED_64, code) else 32
            wraps = not known or ("+" in statement and not _is_mersenne(list(known)) and "__int128" not in code)
            paired += _pairs(bases, [1 << width] if wraps else known)
        elif bases and known and "%" not in statement:
            paired += _pairs(bases, known) if _is_mersenne(list(known)) or "(" in statement else []
    return list(dict.fromkeys(paired or _passed_as_arguments(code, constants, known)))[:_MOST]


def _plain(code: str) -> str:
    """Without comments, casts and the suffixes of literals."""
    code = code[:100_000]
    is_cpp = "#include" in code or ";" in code
    code = re.sub(r"/\*[\s\S]*?\*/|//.*" if is_cpp else r"#.*", " ", code)
    code = re.sub(r"(?<=[0-9])'(?=[0-9])", "", code)
    code = re.sub(r"\b0[xX]([0-9a-fA-F]{1,32})[uUlL]*\b", lambda found: str(int(found[1], 16)), code)
    code = re.sub(r"\b([0-9]+)[uUlL]+\b", r"\1", code)
    casts = r"(?:(?:unsigned|long|int|u?ll|u?int64_t|[iu]64|__u?int128(?:_t)?) ?)+"
    return re.sub(rf"\({casts}\)|static_cast<[^>]*>|\b(?:int|u?ll)(?=\()", "", code)


def _is_mersenne(values: list[int | None]) -> bool:
    return (1 << 61) - 1 in values


def _constants(code: str) -> ConstantValues:
    constants: ConstantValues = {}
    assignment = (
        rf"#define\s+({NAME})[ \t]+(.+)|\b({NAME}(?:, *{NAME}){{0,7}})(?:\[\w*\])? *(?:=(?!=)|(?=\{{)) *(?=([^;\n]*))"
    )
    for found in re.finditer(assignment, code):
        names, right = re.findall(NAME, found[1] or found[3]), (found[2] or found[4]).strip()
        listed = re.match(r"[{\[]([^{}\[\]]*)[}\]]|\(([^()]*,[^()]*)\)$", right)
        parts = re.split(r",(?![^()]*\))", (listed[1] or listed[2] or "") if listed else right)
        parts = parts if listed or len(names) > 1 else parts[:1]
        values = [value for part in parts for value in _values(part, constants)]
        if len(names) > 1 and len(names) == len(values):
            constants |= {name: [value] for name, value in zip(names, values, strict=True)}
        elif values and (names[-1] not in constants or None in values or constants[names[-1]] == [0]):
            constants[names[-1]] = values
    return constants


def _values(text: str, constants: ConstantValues) -> list[int | None]:
    if element := re.fullmatch(rf"\s*({NAME})(?:\[(.*)\])?\s*", text):
        values, index = constants.get(element[1], []), element[2] or ""
        return values[int(index) :][:1] if re.fullmatch("[0-9]{1,3}", index) else values
    if _RANDOM.search(text):
        return [None]
    env = {name: values[0] for name, values in constants.items() if len(values) == 1}
    try:
        scanner = Scanner(text, 0, {name: name for name in env})
        expr = scanner.arithmetic()
        scanner.finish()
        value = expr(env)
    except (SpecError, Undefined, RecursionError):
        return []  # not a constant
    return [value] if isinstance(value, int) else []


def _bases(statement: str, constants: ConstantValues, reduced: bool) -> Iterator[int | None]:
    """Constants that multiply a running value. One with no telling name must be in a step of the form h * B + c."""
    is_step = "+" in statement and "=" in statement
    factors = re.findall(
        rf"(?<!\*)\*=?\s*({_OPERAND})|({_OPERAND})(?=\s*\*(?!\*))|mul\w*\([^;]*?,\s*({_OPERAND})\s*[,)]", statement
    )
    for operand in map("".join, factors):
        telling = bool(_BASE_NAME.search(operand.partition("[")[0]))
        for base in _values(operand, constants):
            usual = base is not None and base > (10 if reduced else 25) and base % 100 != 0
            if (telling and (base is None or base > 1)) or (is_step and usual):
                yield base


def _pairs(bases: list[int | None], moduli: list[int]) -> list[PolynomialHash]:
    pairs = zip(bases, moduli, strict=True) if len(bases) == len(moduli) else product(bases, moduli)
    return [PolynomialHash(base, modulus) for base, modulus in pairs]


def _passed_as_arguments(code: str, constants: ConstantValues, known: list[int]) -> list[PolynomialHash]:
    """For a hash class or function that takes its base and modulus as parameters."""
    hashes: list[PolynomialHash] = []
    if "hash" not in code.lower() and not re.search(r"\*.*\+.*%", code):
        return hashes
    for arguments in re.findall(r"[(<{]([^()<>{}\n]*,[^()<>{}\n]*)[)>}]", code):
        values = [value for part in arguments.split(",") for value in _values(part, constants)]
        numbers = sorted(value for value in values if value and value > 1)
        if len(numbers) == 2 and numbers[1] > 10**6 and numbers[1] % 2:
            hashes.append(PolynomialHash(numbers[0], numbers[1]))
    bases = [b for name, values in constants.items() if "base" in name.lower() for b in values if b is None or b > 1]
    return hashes or _pairs(bases, known)
