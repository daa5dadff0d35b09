"""Writes the made-up market and trades in this folder, and their values in QuantLib."""

import csv
import math
import random
from pathlib import Path

import QuantLib as ql

TODAY = ql.Date(31, 3, 2020)
EACH = 24
LATTICE_STEPS = 8001
YEAR = ql.Actual365Fixed()
TENORS = ["3M", "1Y", "2Y", "5Y", "10Y", "20Y"]
CURVES = {
    "EUR": [-0.005, -0.0045, -0.003, 0.001, 0.006, 0.011],
    "EURIBOR": [-0.003, -0.002, -0.001, 0.004, 0.009, 0.013],
    "USD": [0.03, 0.034, 0.037, 0.04, 0.043, 0.044],
    "CREDIT": [0.004, 0.006, 0.008, 0.012, 0.015, 0.016],
}
EXPIRIES, MONEYNESS = ["3M", "1Y", "3Y"], [0.8, 0.95, 1.0, 1.2]
DAY_COUNTS = {
    "ACT/360": ql.Actual360(),
    "ACT/365F": YEAR,
    "30/360": ql.Thirty360(ql.Thirty360.BondBasis),
    "30E/360": ql.Thirty360(ql.Thirty360.European),
    "ACT/ACT ICMA": ql.ActualActual(ql.ActualActual.ISMA),
}
ROLLS = {
    "unadjusted": ql.Unadjusted,
    "following": ql.Following,
    "modified-following": ql.ModifiedFollowing,
    "preceding": ql.Preceding,
    "modified-preceding": ql.ModifiedPreceding,
}
KNOCKS = {"up-in": ql.Barrier.UpIn, "up-out": ql.Barrier.UpOut}
KNOCKS |= {"down-in": ql.Barrier.DownIn, "down-out": ql.Barrier.DownOut}
HOLIDAYS = [ql.Date(d, m, y) for y in range(2015, 2046) for d, m in [(1, 1), (1, 5), (30, 9), (15, 6), (31, 12)]]
draw = random.Random(1)


def calendar(currency):
    days = ql.BespokeCalendar(currency)
    for day in [ql.Saturday, ql.Sunday] if currency == "EUR" else [ql.Thursday, ql.Friday]:
        days.addWeekend(day)
    for date in HOLIDAYS if currency == "EUR" else []:
        days.addHoliday(date)
    return days


CALENDARS = {currency: calendar(currency) for currency in ["EUR", "USD"]}


def factors():
    rows = [
        dict(factor="SHARE", type="equity", shock="log", level=100),
        dict(factor="OIL", type="commodity", shock="absolute", level=4),
        dict(factor="EURUSD", type="fx", currency="USD", base="EUR", shock="log", level=1.1),
        dict(factor="VOL", type="vol", shock="log", level=0.28, risk_class="equity"),
        dict(factor="RATE_VOL", type="vol", shock="log", level=0.0065),
    ]
    for curve, rates in CURVES.items():
        for tenor, rate in zip(TENORS, rates):
            kind = "spread" if curve == "CREDIT" else "rate"
            rows.append(
                dict(factor=f"{curve}_{tenor}", type=kind, curve=curve, tenor=tenor, shock="absolute", level=rate)
            )
    for place, tenor in enumerate(EXPIRIES):
        for strike in MONEYNESS:
            node = dict(
                curve="SMILE", tenor=tenor, moneyness=strike, level=round(0.3 - 0.02 * place + 0.3 * (1 - strike), 4)
            )
            rows.append(dict(factor=f"SMILE_{tenor}_{strike}", type="vol", shock="log", **node))
    return rows


def curve(levels, *names):
    rates = [sum(levels[f"{name}_{tenor}"] for name in names) for tenor in TENORS]
    dates = [TODAY] + [TODAY + ql.Period(tenor) for tenor in TENORS + ["90Y"]]
    return ql.YieldTermStructureHandle(ql.ZeroCurve(dates, rates[:1] + rates + rates[-1:], YEAR))


def rate_trade(kind, number):
    forward = kind in ["fra", "swaption"] or number % 3 == 0
    start = TODAY + (draw.randint(5, 900) if forward else -draw.randint(5, 700))
    months = draw.choice([3, 6, 9]) if kind == "fra" else draw.randint(30, 240)
    maturity = start + ql.Period(months, ql.Months) + draw.choice([0, 0, 11])
    maturity = ql.Date.endOfMonth(maturity) if number % 4 == 1 else maturity
    counts = list(DAY_COUNTS)
    trade = dict(
        currency="USD" if number % 6 == 5 else "EUR", start=start, maturity=maturity, roll=list(ROLLS)[number % 5]
    )
    trade["day_count"] = draw.choice(counts if kind in ["bond", "swap", "swaption"] else counts[:4])
    rate = round(draw.uniform(-0.008, 0.015) + (0.035 if trade["currency"] == "USD" else 0), 5)
    if kind != "frn":
        trade["coupon" if kind in ["bond", "swap"] else "strike"] = rate
    if kind != "fra":
        trade["frequency"] = draw.choice([1, 2, 4, 12] if kind == "bond" else [1, 2, 4])
    if kind in ["swap", "swaption"]:
        trade |= dict(float_frequency=draw.choice([2, 4]), float_day_count=draw.choice(counts[:4]))
    if kind in ["bond", "frn"] and number % 2:
        trade["spread"] = "CREDIT"
    if kind != "bond" and trade["currency"] == "EUR" and draw.random() < 0.6:
        trade["projection_curve"] = "EURIBOR"
    if kind not in ["bond", "fra"]:
        trade["margin"] = draw.choice([0, 0.0025, -0.001])
        trade |= {} if forward else dict(fixing=round(draw.uniform(-0.005, 0.012), 5))
    if kind in ["cap", "floor", "swaption"]:
        trade["vol"] = draw.choice(["RATE_VOL", 0.004, 0.011])
    if kind == "swaption":
        trade |= dict(put_call=draw.choice(["payer", "receiver"]), expiry=start - 4)
    return trade | dict(type=kind)


def option_trade(kind, number):
    is_fx = kind in ["american", "digital", "barrier"] and number % 4 == 3
    spot = 1.1 if is_fx else 4 if kind == "bachelier" else 100
    trade = dict(type="fx_option" if is_fx else "option", currency="USD" if is_fx or number % 2 else "EUR")
    trade |= dict(
        underlying="EUR" if is_fx else "OIL" if kind == "bachelier" else "SHARE", put_call=draw.choice(["call", "put"])
    )
    trade |= dict(currency="USD", curve="EUR") if trade["currency"] == "EUR" else {}
    trade |= dict(strike=round(spot * draw.uniform(0.7, 1.3), 3), maturity=TODAY + draw.randint(3, 1500))
    trade["vol"] = "SMILE" if kind == "surface" else draw.choice([0.08, 0.15, 0.6] + ([] if is_fx else ["VOL"]))
    if kind == "bachelier":
        trade |= dict(model=kind, strike=round(draw.uniform(-8, 12), 2), vol=draw.choice([3, 12]))
    elif kind == "black-76" or (kind == "american" and number % 6 == 0):
        trade["model"] = "black-76"
    elif not is_fx:
        trade["dividend_yield"] = draw.choice([0, 0.02, 0.07])
    if kind == "american":
        trade["exercise"] = kind
    if kind == "digital":
        trade["payoff"] = kind
    if kind == "barrier" or (kind == "digital" and number % 3 == 0):
        knock = draw.choice(list(KNOCKS))
        level = draw.uniform(1.03, 1.35) if "up" in knock else draw.uniform(0.7, 0.97)
        trade |= dict(barrier_type=knock, barrier=round(spot * level, 3))
    return trade


def schedule(trade, frequency):
    roll, days = ROLLS[trade["roll"]], CALENDARS[trade["currency"]]
    tenor = ql.Period(12 // frequency, ql.Months)
    return ql.Schedule(trade["start"], trade["maturity"], tenor, days, roll, roll, ql.DateGeneration.Backward, False)


def index_of(trade, levels, dates):
    """An index that fixes on the first day of each period, for that period."""
    count = DAY_COUNTS[trade.get("float_day_count", trade["day_count"])]
    forwards = curve(levels, trade.get("projection_curve", trade["currency"]))
    index = ql.IborIndex(
        "X", ql.Period("3M"), 0, ql.EURCurrency(), ql.NullCalendar(), ql.Unadjusted, False, count, forwards
    )
    index.clearFixings()
    for date in dates:
        if date <= TODAY:
            index.addFixing(date, trade["fixing"])
    return index


def accrued_of(leg):
    return sum(one.accruedAmount(TODAY) for one in map(ql.as_coupon, leg) if one and one.date() > TODAY)


def rate_value(trade, levels):
    """The value of a quantity of 1, and its accrued interest."""
    kind, count = trade["type"], DAY_COUNTS[trade["day_count"]]
    discount = curve(levels, *[trade[name] for name in ["currency", "spread"] if name in trade])
    vol = ql.QuoteHandle(ql.SimpleQuote(levels.get(trade.get("vol"), trade.get("vol", 0))))
    if kind == "fra":
        start, end = (
            CALENDARS[trade["currency"]].adjust(trade[name], ROLLS[trade["roll"]]) for name in ["start", "maturity"]
        )
        index = index_of(trade, levels, [])
        return (
            ql.ForwardRateAgreement(start, end, ql.Position.Long, trade["strike"], 1, index, discount, False).NPV(),
            0,
        )
    dates = schedule(trade, trade["frequency"])
    if kind == "bond":
        bond = ql.FixedRateBond(0, 1, dates, [trade["coupon"]], count, ql.Unadjusted)
        bond.setPricingEngine(ql.DiscountingBondEngine(discount))
        return bond.NPV(), accrued_of(bond.cashflows())
    resets = schedule(trade, trade.get("float_frequency", trade["frequency"]))
    index = index_of(trade, levels, resets)
    if kind in ["swap", "swaption"]:
        side = ql.VanillaSwap.Payer if trade.get("put_call") == "payer" else ql.VanillaSwap.Receiver
        fixed = trade.get("coupon", trade.get("strike"))
        swap = ql.VanillaSwap(side, 1, dates, fixed, count, resets, index, trade["margin"], index.dayCounter())
        swap.setPricingEngine(ql.DiscountingSwapEngine(discount))
        if kind == "swap":
            return swap.NPV(), sum(sign * accrued_of(swap.leg(leg)) for leg, sign in [(0, 1), (1, -1)])
        option = ql.Swaption(swap, ql.EuropeanExercise(trade["expiry"]))
        option.setPricingEngine(ql.BachelierSwaptionEngine(discount, vol, YEAR))
        return option.NPV(), 0
    leg = ql.IborLeg([1], resets, index, count, ql.Unadjusted, spreads=[trade["margin"]])
    if kind == "frn":
        face = discount.discount(resets[len(resets) - 1])
        return ql.CashFlows.npv(leg, discount, False) + face, accrued_of(leg)
    option = (ql.Cap if kind == "cap" else ql.Floor)(leg, [trade["strike"]])
    option.setPricingEngine(ql.BachelierCapFloorEngine(discount, vol))
    return option.NPV(), 0


def volatility(trade, levels, spot):
    if trade["vol"] != "SMILE":
        return ql.BlackConstantVol(TODAY, ql.NullCalendar(), levels.get(trade["vol"], trade["vol"]), YEAR)
    nodes = ql.Matrix([[levels[f"SMILE_{tenor}_{strike}"] for tenor in EXPIRIES] for strike in MONEYNESS])
    dates, flat = [TODAY + ql.Period(tenor) for tenor in EXPIRIES], ql.BlackVarianceSurface.ConstantExtrapolation
    surface = ql.BlackVarianceSurface(
        TODAY, ql.NullCalendar(), dates, [spot * m for m in MONEYNESS], nodes, YEAR, flat, flat
    )
    surface.enableExtrapolation()
    return surface


def option_value(trade, levels):
    spot, expiry = levels["EURUSD" if trade["type"] == "fx_option" else trade["underlying"]], trade["maturity"]
    discount = curve(levels, trade.get("curve", trade["currency"]))
    right = ql.Option.Call if trade["put_call"] == "call" else ql.Option.Put
    if trade.get("model") == "bachelier":
        deviation = trade["vol"] * math.sqrt(YEAR.yearFraction(TODAY, expiry))
        return ql.bachelierBlackFormula(right, trade["strike"], spot, deviation, discount.discount(expiry)), 0
    carry = discount if "model" in trade else curve(levels, "EUR")
    if "dividend_yield" in trade:
        carry = ql.YieldTermStructureHandle(ql.FlatForward(TODAY, trade["dividend_yield"], YEAR))
    vol = ql.BlackVolTermStructureHandle(volatility(trade, levels, spot))
    process = ql.BlackScholesMertonProcess(ql.QuoteHandle(ql.SimpleQuote(spot)), carry, discount, vol)
    is_digital, knock = "payoff" in trade, trade.get("barrier_type")
    payoff = (
        ql.CashOrNothingPayoff(right, trade["strike"], 1)
        if is_digital
        else ql.PlainVanillaPayoff(right, trade["strike"])
    )
    is_touched = knock and (spot >= trade["barrier"] if "up" in knock else spot <= trade["barrier"])
    if is_touched and "out" in knock:
        return 0, 0
    if knock and not is_touched:
        exercise = ql.AmericanExercise(TODAY, expiry, True) if is_digital else ql.EuropeanExercise(expiry)
        option = ql.BarrierOption(KNOCKS[knock], trade["barrier"], 0, payoff, exercise)
        option.setPricingEngine((ql.AnalyticBinaryBarrierEngine if is_digital else ql.AnalyticBarrierEngine)(process))
    elif "exercise" in trade:
        option = ql.VanillaOption(payoff, ql.AmericanExercise(TODAY, expiry))
        option.setPricingEngine(ql.BinomialVanillaEngine(process, "lr", LATTICE_STEPS))
    else:
        option = ql.VanillaOption(payoff, ql.EuropeanExercise(expiry))
        option.setPricingEngine(ql.AnalyticEuropeanEngine(process))
    return option.NPV(), 0


def write(name, rows):
    with open(Path(__file__).with_name(name), "w", newline="") as file:
        writer = csv.DictWriter(file, list(dict.fromkeys(key for row in rows for key in row)), lineterminator="\n")
        writer.writeheader()
        writer.writerows(
            {key: cell.ISO() if isinstance(cell, ql.Date) else cell for key, cell in row.items()} for row in rows
        )


def main():
    ql.Settings.instance().evaluationDate = TODAY
    rows = factors()
    today = {row["factor"]: row.pop("level") for row in rows}
    sizes = {
        row["factor"]: 0.006 if row["type"] in ["rate", "spread"] else 6 if row["factor"] == "OIL" else 0.1
        for row in rows
    }
    scenarios = [
        {name: round(draw.gauss(0, size * scale), 6) for name, size in sizes.items()} for scale in [0.1, 1, 1, 2]
    ]
    is_log = {row["factor"]: row["shock"] == "log" for row in rows}
    markets = [today] + [
        {f: today[f] * math.exp(x) if is_log[f] else today[f] + x for f, x in one.items()} for one in scenarios
    ]
    trades, values = [], []
    for make, value, kinds in [
        (rate_trade, rate_value, ["bond", "swap", "frn", "fra", "cap", "floor", "swaption"]),
        (option_trade, option_value, ["american", "digital", "barrier", "black-76", "bachelier", "surface"]),
    ]:
        for name, trade in [(f"{kind}/{number:02}", make(kind, number)) for kind in kinds for number in range(EACH)]:
            trades.append(dict(trade_id=name, book=name, quantity=1, **trade))
            for place, levels in enumerate(markets):
                fx = levels["EURUSD"] if trade["currency"] == "EUR" else 1
                worth, accrued = value(trade, levels)
                spot = levels["EURUSD"] if trade["type"] == "fx_option" else levels["SHARE"]
                row = dict(trade_id=name, scenario=place, value=worth * fx, accrued=accrued * fx if place == 0 else "")
                values.append(row | dict(spot=spot if "exercise" in trade else ""))
    write("factors.csv", rows)
    write("market.csv", [dict(date=TODAY, **today)])
    write("holidays.csv", [dict(date=date, currency="EUR") for date in HOLIDAYS])
    write("scenarios.csv", [dict(scenario=place + 1, **one) for place, one in enumerate(scenarios)])
    write("positions.csv", trades)
    write("values.csv", values)


main()
