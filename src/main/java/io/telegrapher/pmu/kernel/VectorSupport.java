package io.telegrapher.pmu.kernel;

import org.slf4j.LoggerFactory;

/** Loads the vector kernels once they are first wanted, in a JVM that lets us have their module. */
final class VectorSupport {
  private static final String MODULE = "jdk.incubator.vector";

  static final Kernels BEST = hasModule() ? VectorKernels.ifWorthwhile() : PlainKernels.INSTANCE;

  private VectorSupport() {}

  /**
   * Java warns of an incubating module that its command line adds. The launcher opens the way by
   * which Java itself adds one later, which gives no warning.
   */
  private static boolean hasModule() {
    if (ModuleLayer.boot().findModule(MODULE).isPresent()) {
      return true;
    }
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, MODULE);
      return true;
    } catch (ReflectiveOperationException e) {
      LoggerFactory.getLogger(VectorSupport.class)
          .warn("Screening is slower without --add-modules={}: {}", MODULE, e.toString());
      return false;
    }
  }
}
