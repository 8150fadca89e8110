"""The words of a row that counts people whose amount is not known."""

import re

from xlgini.cells import marks, text

# Anywhere in the text, since questionnaires join them: "Don't know / Prefer not to say".
_NO_ANSWER = re.compile(
    r"""\b(?:(?:prefer\w*|rather|cho+se)\ not|declin|refus|missing|unknown|unsure|dk\b
    |(?:do|does|did|can?)\ ?n[o'’]?t\ (?:know|say|wish|want|answer|respond)
    |(?:no|non)[\ -]?(?:answer|response|reply|data|information)
    |(?:not\ |un)(?:sure|known|stated|answered|disclosed|declared|given|provided|reported|specified)
    |(?:keine|ohne)\ (?:angabe|antwort)|wei(?:ß|ss)\ nicht|unbekannt|verweigert|nicht\ (?:be)?antworten
    |ne\ sai[st]\ pas|ne\ (?:pas|souhaite\ pas)\ répondre|sans\ réponse|non\ (?:renseigné|déclaré)|nsp\b
    |no\ (?:sabe|contesta|responde|especificado)|prefiero\ no|ns/n[cr]\b|sin\ respuesta
    |não\ (?:sabe|respond|inform)|prefiro\ não|sem\ declaração|ignorado
    |non\ (?:sa\b|risponde)|preferisco\ non|onbekend|weet\ niet|geen\ antwoord)
    |不詳|不明|無回答|무응답""",
    re.VERBOSE | re.IGNORECASE,
)


def is_no_answer(word: str) -> bool:
    """A usual mark for missing data, or a usual way to give no answer."""
    return marks.is_missing(word) or _NO_ANSWER.search(text.tidy(word)) is not None
