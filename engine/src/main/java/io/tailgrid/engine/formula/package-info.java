/**
 * Arithmetic that is written once, run across scenarios on the kernels, and differentiated exactly.
 */
package io.tailgrid.engine.formula;
