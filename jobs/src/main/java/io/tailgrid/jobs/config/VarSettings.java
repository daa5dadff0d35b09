package io.tailgrid.jobs.config;

import io.tailgrid.engine.check.Names;
import io.tailgrid.engine.model.CovarianceModel;
import io.tailgrid.engine.model.Method;
import io.tailgrid.engine.model.RiskSpec;
import io.tailgrid.jobs.files.Locations;
import java.util.Optional;
import java.util.Set;
import org.apache.hadoop.fs.Path;

/**
 * The settings of the {@code var} job.
 *
 * @param benchmark the factor that betas are to
 * @param writePnl whether every simulation writes {@code pnl}, as the historical method always does
 * @param writeScenarios the same for {@code scenarios}
 */
public record VarSettings(
    RunSettings run,
    ModelSettings model,
    GridSettings grid,
    Optional<SuppliedSettings> supplied,
    boolean byRiskClass,
    Optional<String> benchmark,
    boolean writePnl,
    boolean writeScenarios,
    Optional<TableSource> books,
    boolean failsOnBreach,
    Optional<AttributionSettings> attribution) {

  public static VarSettings of(Settings settings) {
    return settings.checked(VarSettings::read);
  }

  static VarSettings read(Settings settings) {
    RunSettings run = RunSettings.readWithPositions(settings, "var");
    ModelSettings model = ModelSettings.read(settings);
    model.checkMethodsAndWindow(settings);
    return new VarSettings(
        run,
        model,
        GridSettings.read(settings),
        SuppliedSettings.read(settings, model.spec().methods()),
        settings.get("by-risk-class", ValueType.FLAG, false),
        settings.optional("benchmark", ValueType.TEXT).map(Names::fold),
        settings.get("write-pnl", ValueType.FLAG, false),
        settings.get("write-scenarios", ValueType.FLAG, false),
        Sources.table(settings, "books"),
        settings.get("fail-on-breach", ValueType.FLAG, false),
        AttributionSettings.read(settings, run.output()));
  }

  public RiskSpec spec() {
    return model.spec();
  }

  public InputNeeds needs() {
    InputNeeds needs =
        model
            .needsOf(spec())
            .withExtras(
                benchmark
                    .map(name -> new InputNeeds.Observed(name, false, "benchmark is "))
                    .stream()
                    .toList(),
                byRiskClass
                    ? Set.of(InputNeeds.Extra.CLASSIFICATION, InputNeeds.Extra.RISK_CLASSES)
                    : Set.of(),
                Optional.empty());
    return benchmark.isPresent() ? needs.withCovariance(model) : needs;
  }

  public boolean needsCovariance() {
    return benchmark.isPresent() || spec().methodsNeedCovariance();
  }

  public boolean needsSpark() {
    return spec().covariance().kind() == CovarianceModel.Kind.GARCH
        || spec().methods().stream().anyMatch(Method::isSimulated);
  }

  static Path output(Settings settings) {
    return destination(settings, "output", "out");
  }

  /** A path to write to, by default the one of that name in the working folder. */
  static Path destination(Settings settings, String key, String name) {
    Path output = settings.get(key, ValueType.PATH, new Path(Locations.workingFolder(), name));
    if (settings.storage().driverIsRemote()) {
      if ((output + "/").startsWith(Locations.workingFolder() + "/")) {
        settings.reject(
            key,
            "is in the working folder of a driver on the cluster, where the results would be lost. Set it to a URI on shared storage.");
      } else if (!settings.storage().isShared(output)) {
        settings.warn(
            "local_output",
            key,
            key
                + " "
                + Locations.display(output)
                + " is on the disk of whichever node runs the driver. Unless all nodes mount it, set it to a URI on shared storage.");
      }
    }
    return output;
  }
}
