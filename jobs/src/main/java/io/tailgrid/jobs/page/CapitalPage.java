package io.tailgrid.jobs.page;

import io.tailgrid.engine.capital.Approach;
import io.tailgrid.engine.capital.CapitalResults;
import io.tailgrid.engine.capital.Charge;
import io.tailgrid.engine.capital.DailyVar;
import io.tailgrid.engine.capital.Tiers;
import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.portfolio.BookTree;
import io.tailgrid.jobs.html.Block;
import io.tailgrid.jobs.html.Cell;
import io.tailgrid.jobs.html.Chart;
import io.tailgrid.jobs.html.Fold;
import io.tailgrid.jobs.html.Listing;
import io.tailgrid.jobs.html.Money;
import io.tailgrid.jobs.html.Remark;
import io.tailgrid.jobs.html.Section;
import io.tailgrid.jobs.html.Tiles;
import io.tailgrid.jobs.html.Tone;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Capital by approach, component and book, with the total's working. */
public final class CapitalPage implements JobPage {
  private static final int MOST_BOOKS = 2000;
  private static final int MOST_STEPS = 400;

  private final CapitalResults results;
  private final Money money;

  public CapitalPage(CapitalResults results) {
    this.results = results;
    this.money =
        Money.like(
            results.charges().values().stream()
                .mapToDouble(byNode -> byNode.get(BookTree.ROOT).total()));
  }

  @Override
  public String title() {
    return "Capital";
  }

  @Override
  public List<Block> blocks(Warnings warnings) {
    List<Tiles.Tile> tiles = new ArrayList<>();
    List<Block> parts = new ArrayList<>();
    results
        .charges()
        .forEach(
            (approach, byNode) -> {
              Optional<Double> ratio =
                  Optional.ofNullable(results.adequacy().get(approach))
                      .flatMap(Tiers.Adequacy::ratio);
              tiles.add(
                  new Tiles.Tile(
                      Words.label(approach),
                      money.cell(byNode.get(BookTree.ROOT).total()),
                      (approach == Approach.FRTB
                              ? "without default risk and non-modellable factors"
                              : "the total's charge")
                          + ratio
                              .map(known -> "; capital ratio " + Cell.percent(known, 2).text())
                              .orElse("")));
              parts.add(breakdown(approach, byNode.get(BookTree.ROOT)));
            });
    tiles.add(warnings.tile());
    List<Block> blocks = new ArrayList<>(List.of(new Tiles(tiles), warnings.full()));
    blocks.addAll(parts);
    if (!results.history().isEmpty()) {
      blocks.add(history());
    }
    List<List<Charge>> charges = List.copyOf(results.charges().values());
    blocks.add(
        Section.full(
            "Books",
            Listing.ofBooks(
                "capital",
                results.charges().keySet().stream().map(Words::label).toList(),
                results.books(),
                MOST_BOOKS,
                node -> charges.get(0).get(node).total(),
                node ->
                    charges.stream().map(byNode -> money.cell(byNode.get(node).total())).toList()),
            new Remark(
                "Each book is charged on its own, except that economic capital is allocated, and adds up.")));
    return blocks;
  }

  private Section breakdown(Approach approach, Charge charge) {
    List<Map.Entry<String, Double>> parts =
        charge.amounts().entrySet().stream()
            .filter(part -> part.getValue() != 0 || part.getKey().equals(Charge.TOTAL))
            .toList();
    String caption =
        switch (approach) {
          case STANDARDISED, INTERNAL_MODELS -> "The components add up to the total.";
          case FRTB ->
              "IMCC blends the ES of all classes with the sum of each alone, and the total is a multiple of it.";
          case ECONOMIC -> "The capital is the unexpected loss: the VaR less the expected loss.";
        };
    List<Block> blocks =
        new ArrayList<>(
            List.of(
                Chart.ofBars(
                    caption,
                    "Amount",
                    parts.stream()
                        .map(
                            part ->
                                new Chart.Bar(
                                    part.getKey(),
                                    part.getValue(),
                                    part.getKey().equals(Charge.TOTAL) ? Tone.PLAIN : Tone.FAINT))
                        .toList()),
                Listing.of(
                    "components",
                    List.of("Component", "Amount"),
                    parts.stream()
                        .map(
                            part ->
                                List.of(Cell.of(part.getKey()), money.cell(part.getValue()))))));
    if (!charge.working().isEmpty()) {
      blocks.add(
          new Fold(
              "The working",
              List.of(
                  Listing.firstOf(
                          "capital_working",
                          List.of("Component", "Bucket", "Item", "Base", "Rate", "Charge"),
                          charge.working(),
                          MOST_STEPS,
                          step ->
                              List.of(
                                  Cell.of(step.component()),
                                  Cell.of(step.group()),
                                  Cell.of(step.item()),
                                  money.cell(step.base()),
                                  Cell.number(step.rate()),
                                  money.cell(step.charge())))
                      .trimmed())));
    }
    return Section.half(Words.label(approach), blocks.toArray(Block[]::new));
  }

  private Section history() {
    List<LocalDate> dates =
        results.history().stream().map(DailyVar::date).distinct().sorted().toList();
    List<Chart.Series> series =
        results.history().stream()
            .map(DailyVar::isStressed)
            .distinct()
            .map(
                stressed ->
                    new Chart.Series(
                        stressed ? "Stressed VaR" : "VaR",
                        Chart.Shape.LINE,
                        stressed ? Tone.BAD : Tone.PLAIN,
                        results.history().stream()
                            .filter(day -> day.isStressed() == stressed)
                            .map(
                                day ->
                                    new Chart.Point(
                                        dates.indexOf(day.date()), day.of(BookTree.TOTAL)))
                            .toList()))
            .toList();
    return Section.full(
        "Daily figures",
        new Chart(
            "Those that the internal-models charge averages.",
            Chart.Axis.of("", dates.stream()),
            Chart.Axis.numbers(""),
            series,
            List.of()));
  }
}
