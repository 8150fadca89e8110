import xlgini


def test_nobody_everybody_and_the_largest_floats():
    assert (xlgini.poverty([5, 6], 5, 2), xlgini.poverty([5, 6], 7)) == (0, 1)
    assert xlgini.poverty([-1.7e308, 1.7e308], 1.7e308, 1) == 1


def test_an_amount_on_a_calculated_line_is_not_poor():
    assert 0.6 * 10.3 > 6.18
    assert [xlgini.poverty([6.18, 8, 10.3, 15, 20], 0.6 * 10.3, alpha) for alpha in (0, 1)] == [0, 0]
    for tenths in range(1, 2000):
        # In exact arithmetic the line is 6 * tenths cents, and so is what each member of a household has.
        line, cents = 0.6 * (tenths / 10), 6 * tenths
        per_head = [cents * members / 100 / members for members in range(1, 10)]
        yearly = [12 * (cents * root / 1200) / (root * root) ** 0.5 for root in (1, 2, 3)]
        assert xlgini.poverty([*per_head, *yearly], line) == 0


def test_an_amount_that_differs_in_excels_last_digit_is_poor():
    assert xlgini.poverty([6.17999999999999, 8], 0.6 * 10.3) == 0.5
    assert xlgini.poverty([999_999_999_999_999, 1e15], 1e15) == 0.5
    assert xlgini.poverty([0, 1e-300], 1e-300) == 0.5
