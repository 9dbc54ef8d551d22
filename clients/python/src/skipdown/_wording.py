"""Words the command line's remedies as a caller in Python would type them."""

import json
import re

from skipdown._options import OPTIONS, Option

_BY_NAME = {option.name: option for option in OPTIONS}
_FLAG = re.compile(r"(?<![\w-])(')?--([a-z][a-z-]*)(?(1)')")
_VALUE = re.compile(r"([ =])('(?:'\\''|[^'])*'|\S*[^\s.,;:)])")
_OTHER = re.compile(r"(,? or |, )([a-z][a-z-]*)")
_PHRASES = {
    r" See 'skipdown ?\w* --help'\.": "",
    r"--censor 'FILE[^']*'": r"\g<0>, or a mask that is True for the rows to leave out",
    r"leave out --no-spark": "give no_spark=False",
    r"(SKIPDOWN_[A-Z]+)=(\w+)": r'os.environ["\1"] = "\2"',
    r" \(--\w+-memory under spark-submit\)": "",
}


def reword(text: str) -> str:
    for pattern, replacement in _PHRASES.items():
        text = re.sub(pattern, replacement, text)
    pieces = []
    done = 0
    for flag in _FLAG.finditer(text):
        if flag.start() >= done and flag[2] in _BY_NAME:
            typed, end = _keyword(_BY_NAME[flag[2]], text, flag.end())
            pieces += [text[done : flag.start()], typed]
            done = end
    return "".join(pieces) + text[done:]


def _keyword(option: Option, text: str, start: int) -> tuple[str, int]:
    """Returns an option with any value that follows it, and where that ends."""
    if option.shape == "flag":
        return f"{option.keyword}=True", start
    value = _VALUE.match(text, start)
    literal = value and _literal(option, value[2], certain=value[1] == "=")
    if not value or not literal:
        return f"`{option.keyword}`", start
    typed, end = f"{option.keyword}={literal}", value.end()
    while (other := _OTHER.match(text, end)) and other[2] in option.choices:
        typed, end = f'{typed}{other[1]}"{other[2]}"', other.end()
    return typed, end


def _literal(option: Option, word: str, certain: bool) -> str | None:
    """Returns None for a word that only goes on with the sentence."""
    if re.fullmatch(r"-?\d+(\.\d+)?", word) or word in re.findall("[A-Z]+", option.label):
        return word
    if word.startswith("'"):
        return json.dumps(word[1:-1].replace("'\\''", "'"), ensure_ascii=False)
    if certain or word in option.choices or re.search(r"[\d=,:\[]", word):
        return json.dumps(word, ensure_ascii=False)
    return None
