"""No label is garbled, split or merged without a message."""

import unicodedata

import pytest

LABELS = {
    "cp1252": ("Côte", "Zürich"),
    "mac_roman": ("Côte", "Zürich"),
    "cp850": ("Côte", "Zürich"),
    "cp1250": ("Łódź", "Plzeň"),
    "cp1251": ("Север", "Юг"),
    "koi8_r": ("Север", "Юг"),
    "cp1256": ("شمال", "جنوب"),
    "gbk": ("北方", "南方"),
    "big5": ("臺北", "臺南"),
    "shift_jis": ("東京", "大阪"),
    "euc_jp": ("東京", "大阪"),
    "iso2022_jp": ("東京", "大阪"),
    "cp949": ("서울", "부산"),
}


def table(first, second, again=None):
    return f"region,pay\n{first},1\n{second},2\n{again or first},3\n{second},7\n"


def groups(run, tmp_path, content, *options):
    (tmp_path / "a.csv").write_bytes(content)
    _, output, messages = run(tmp_path / "a.csv", "=GINIBY(B:B,A:A)", *options)
    return tuple(line.split("\t")[0] for line in output.splitlines()[1:-1]), messages


@pytest.mark.parametrize("encoding", LABELS)
def test_a_code_page_is_named_or_asked_for(run, tmp_path, encoding):
    content = table(*LABELS[encoding]).encode(encoding)
    assert "--encoding" in groups(run, tmp_path, content)[1]
    assert groups(run, tmp_path, content, "--encoding", encoding) == (LABELS[encoding], "")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("form", ["NFC", "NFD", "NFKD"])
def test_unicode_needs_no_message(run, tmp_path, encoding, form):
    content = table("Côte 서울", "東京", again=unicodedata.normalize(form, "Côte 서울")).encode(encoding)
    assert groups(run, tmp_path, content) == (("Côte 서울", "東京"), "")


@pytest.mark.parametrize(("encoding", "label"), [("shift_jis", "ア"), ("gbk", "男")])
def test_a_wrong_guess_merges_no_groups(run, tmp_path, encoding, label):
    # As Windows-1252, the two differ only by case.
    first = label.encode(encoding)
    content = (
        table("@", "#").encode().replace(b"@", first).replace(b"#", first[:-1] + bytes([first[-1] + 32]))
    )
    found, messages = groups(run, tmp_path, content)
    assert found == () and "would be one group" in messages and "--encoding" in messages
    assert len(groups(run, tmp_path, content, "--encoding", encoding)[0]) == 2


def test_western_labels_still_match_whatever_their_case(run, tmp_path):
    assert groups(run, tmp_path, table("Côte", "Süd", again="CÔTE").encode("cp1252"))[0] == ("Côte", "Süd")


@pytest.mark.parametrize("start", [b"", b"\xef\xbb\xbf"])
def test_one_stray_byte_does_not_garble_utf_8(run, tmp_path, start):
    found, messages = groups(run, tmp_path, start + table("Côte", "東京").encode() + b"\xa9 The office,\n")
    assert found == ("Côte", "東京") and "1 byte" in messages


def test_a_heading_or_a_condition_that_a_wrong_guess_hides(run, tmp_path):
    (tmp_path / "a.csv").write_bytes(table("Север", "Юг").replace("pay", "доход").encode("cp1251"))
    assert "--encoding" in run(tmp_path / "a.csv", "=GINICOEFF([доход])")[2]
    assert "--encoding" in run(tmp_path / "a.csv", "=GINICOEFF(B:B)", "--where", "region<>Юг")[2]
