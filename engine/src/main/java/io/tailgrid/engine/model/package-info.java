/** From a choice of models and a market history to scenarios and distributions. */
package io.tailgrid.engine.model;
