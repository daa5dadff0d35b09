/** Arithmetic that gives the same bits on every machine: kernels, matrices and their factors. */
package io.tailgrid.engine.math;
