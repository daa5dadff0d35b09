/** Day counts, business days and the periods of a leg. */
package io.tailgrid.engine.dates;
