package example;

import io.tailgrid.engine.portfolio.Instrument;
import io.tailgrid.engine.portfolio.InstrumentType;
import io.tailgrid.engine.portfolio.TermSheet;
import java.util.List;

/** Adds the type {@code exchange_option}. */
public final class ExchangeOptionType implements InstrumentType {
  @Override
  public String name() {
    return "exchange_option";
  }

  @Override
  public List<String> columns() {
    return List.of("underlying", "delivered", "maturity", "vol");
  }

  @Override
  public Instrument read(TermSheet terms) {
    String received = terms.text("underlying");
    String delivered = terms.text("delivered");
    terms.check("delivered", !delivered.equals(received), "another share than the underlying");
    return new ExchangeOption(received, delivered, terms.date("maturity"), terms.volatility("vol"));
  }
}
