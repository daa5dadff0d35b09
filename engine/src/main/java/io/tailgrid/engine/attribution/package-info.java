/** Why risk has changed since an earlier run. */
package io.tailgrid.engine.attribution;
