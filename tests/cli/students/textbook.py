"""A student's programs for the teaching presets, which print tokens as text.

Usage: textbook.py TASK [FAULT], on standard input and output. unlzw takes the alphabet before the fault.
"""

import heapq
import re
import sys
from collections import Counter


def lz78(text, fault=""):
    phrases, phrase = {"": 0}, ""
    for symbol in text:
        if phrase + symbol in phrases:
            phrase += symbol
            continue
        print(f"<{phrases[phrase]}, {symbol}>")
        phrases[phrase + symbol] = len(phrases)
        phrase = ""
    if phrase and fault != "drops_last_phrase":
        print(f"<{phrases[phrase]}, >")


def unlz78(text):
    phrases = [""]
    for index, symbol in re.findall(r"\((\d+),(\w?)\)", text):
        phrases.append(phrases[int(index)] + symbol)
    print("".join(phrases))


def unlzw(text, alphabet, fault=""):
    phrases, previous = list(alphabet), ""
    for code in map(int, text.split()):
        phrase = (
            phrases[code] if code < len(phrases) or fault == "no_special_case" else previous + previous[0]
        )
        if previous:
            phrases.append(previous + phrase[0])
        print(phrase, end="")
        previous = phrase


def huffman(text, fault=""):
    forest = [(count, symbol) for symbol, count in Counter(text).items()]
    codes = {symbol: "" if len(forest) > 1 else "0" for _, symbol in forest}
    heapq.heapify(forest)
    while len(forest) > 1:
        pair = heapq.heappop(forest), heapq.heappop(forest)
        for bit, (_, symbols) in zip("01", pair):
            for symbol in symbols:
                codes[symbol] = codes[symbol] + bit if fault == "codes_backwards" else bit + codes[symbol]
        heapq.heappush(forest, (pair[0][0] + pair[1][0], pair[0][1] + pair[1][1]))
    print(", ".join(f"{symbol}={code}" for symbol, code in codes.items()))
    print("".join(codes[symbol] for symbol in text))


TASKS = {task.__name__: task for task in (lz78, unlz78, unlzw, huffman)}
TASKS[sys.argv[1]](sys.stdin.read(), *sys.argv[2:])
