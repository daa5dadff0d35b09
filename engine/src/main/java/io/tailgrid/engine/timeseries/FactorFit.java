package io.tailgrid.engine.timeseries;

import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.check.Words;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What was found for one factor.
 *
 * @param unitRootTest null if it was not asked for, or the shocks do not allow it
 * @param archTest of the residuals of the mean, before any GARCH
 * @param failure why the model is the EWMA, if it is
 */
public record FactorFit(
    String factor,
    VolatilityModel model,
    @Nullable Significance unitRootTest,
    @Nullable Significance archTest,
    @Nullable String failure)
    implements Serializable {

  public Optional<Significance> unitRoot() {
    return Optional.ofNullable(unitRootTest);
  }

  public Optional<Significance> arch() {
    return Optional.ofNullable(archTest);
  }

  public boolean converged() {
    return failure == null;
  }

  public List<Finding> findings() {
    List<Finding> findings = new ArrayList<>();
    if (failure != null) {
      findings.add(
          Finding.warning(
              "fit_failed",
              factor,
              null,
              "No model fits "
                  + factor
                  + ": "
                  + failure
                  + ". Its variance is the EWMA of its squared shocks."));
    }
    if (unitRootTest != null && !unitRootTest.rejects()) {
      findings.add(
          Finding.warning(
              "not_stationary",
              factor,
              null,
              "The shocks of "
                  + factor
                  + " may have a unit root (Dickey-Fuller p = "
                  + Words.number(unitRootTest.pValue())
                  + "), and its model assumes none. Check its history and its shock, or raise window."));
    }
    return findings;
  }

  /** Such as ARMA(1, 0). */
  public String meanName() {
    Orders orders = model.mean().orders();
    return !converged() ? "zero" : orders.equals(Orders.NONE) ? "constant" : "ARMA" + orders;
  }

  public String varianceName() {
    Orders orders = model.variance().orders();
    return !converged() ? "EWMA" : orders.equals(Orders.NONE) ? "constant" : "GARCH" + orders;
  }
}
