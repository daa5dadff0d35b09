package io.tailgrid.engine.portfolio;

import java.time.LocalDate;

/**
 * What the standardised charge needs of a security that has an issuer.
 *
 * @param repricing when its rate is next set: for a fixed one, its maturity
 */
public record DebtTerms(LocalDate maturity, LocalDate repricing, double coupon) {}
