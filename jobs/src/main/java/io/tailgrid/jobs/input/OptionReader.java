package io.tailgrid.jobs.input;

import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.portfolio.Option;
import io.tailgrid.engine.portfolio.OptionStyle;
import io.tailgrid.engine.portfolio.OptionTerms;
import io.tailgrid.engine.portfolio.Underlying;
import org.jspecify.annotations.Nullable;

/** Reads an option on a price or on a currency. */
record OptionReader(RowTerms terms) {
  Option onPrice() {
    OptionStyle style = style();
    double dividendYield = terms.optionalRate("dividend_yield");
    terms.check(
        "dividend_yield",
        dividendYield == 0 || style.model() == OptionStyle.Model.BLACK_SCHOLES,
        "empty for an option on a futures price");
    return option(new Underlying.Price(terms.text("underlying"), dividendYield), style);
  }

  Option onCurrency() {
    OptionStyle style = style();
    terms.check(
        "model",
        style.model() == OptionStyle.Model.BLACK_SCHOLES,
        "black-scholes for an fx_option. One on a currency future is an option on its price");
    return option(new Underlying.ForeignCurrency(terms.foreignCurrency()), style);
  }

  private Option option(Underlying underlying, OptionStyle style) {
    boolean isNormal = style.model() == OptionStyle.Model.BACHELIER;
    double strike = terms.fields().amount("strike");
    terms.check("strike", isNormal || strike >= 0, "0 or more");
    return new Option(
        underlying,
        new OptionTerms(
            terms
                .among("put_call", Spellings.RIGHTS)
                .orElseGet(() -> terms.fields().choice("put_call", OptionTerms.Right.class)),
            strike,
            terms.date("maturity"),
            isNormal ? terms.volatility("vol", Double.POSITIVE_INFINITY) : terms.volatility("vol")),
        style,
        terms.name("curve"));
  }

  private OptionStyle style() {
    OptionStyle.Model model =
        terms.choice("model", OptionStyle.Model.BLACK_SCHOLES, Spellings.MODELS);
    OptionStyle style =
        new OptionStyle(
            terms.choice("exercise", OptionStyle.Exercise.EUROPEAN),
            terms.choice("payoff", OptionStyle.Payoff.VANILLA, Spellings.PAYOFFS),
            barrier(model),
            model);
    terms.check(
        "exercise",
        style.exercise() == OptionStyle.Exercise.EUROPEAN
            || (style.payoff() == OptionStyle.Payoff.VANILLA
                && style.barrier() == null
                && model != OptionStyle.Model.BACHELIER),
        "european for a digital, a barrier or the bachelier model");
    return style.equals(OptionStyle.PLAIN) ? OptionStyle.PLAIN : style;
  }

  private OptionStyle.@Nullable Barrier barrier(OptionStyle.Model model) {
    if (!terms.has("barrier_type") && (!terms.has("barrier") || terms.fields().isZero("barrier"))) {
      return null;
    }
    terms.text("barrier_type");
    terms.check(
        "barrier_type",
        terms.has("barrier_type"),
        "one of: " + String.join(", ", Words.labels(OptionStyle.Knock.class)));
    double level = terms.fields().amount("barrier");
    terms.check("barrier", level > 0 || model == OptionStyle.Model.BACHELIER, "above 0");
    return new OptionStyle.Barrier(terms.choice("barrier_type", OptionStyle.Knock.UP_IN), level);
  }
}
