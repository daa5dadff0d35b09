package io.tailgrid.jobs;

import java.io.ByteArrayOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.concurrent.BrokenBarrierException;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.util.Progressable;

/**
 * The scheme {@code store:}, on the local disk, behaving as an object store does: an object appears
 * whole when it is closed, and a rename is a slow copy and then a delete. It can be made to fail.
 */
public final class ObjectStore extends RawLocalFileSystem {
  static final String RENAME_MILLISECONDS = "fs.store.rename.milliseconds";

  private static final AtomicInteger STEPS = new AtomicInteger();
  private static volatile int failingStep = Integer.MAX_VALUE;
  private static volatile CyclicBarrier renames = new CyclicBarrier(1);
  private static volatile Fault fault = Fault.KILLED;

  /** What happens from the failing step on. */
  enum Fault {
    /** Nothing more reaches the store, not even a clean-up. */
    KILLED,
    /** Nothing more can be added, but things can be deleted. */
    FULL,
    /** That one step fails. */
    HICCUP
  }

  /** Steps count from 1, from now. */
  static void failAt(int step, Fault how) {
    STEPS.set(0);
    failingStep = step;
    fault = how;
  }

  /** Makes so many threads do each of their renames together. */
  static void renameInStep(int threads) {
    renames = new CyclicBarrier(threads);
  }

  /** Ends any fault, and returns the number of steps tried. */
  static int recover() {
    failingStep = Integer.MAX_VALUE;
    renameInStep(1);
    return STEPS.getAndSet(0);
  }

  private static void step(boolean adds) throws IOException {
    int step = STEPS.incrementAndGet();
    if (fault == Fault.HICCUP
        ? step == failingStep
        : step >= failingStep && (adds || fault == Fault.KILLED)) {
      throw new IOException(
          fault == Fault.FULL ? "No space left on device" : "The store is out of reach");
    }
  }

  @Override
  public String getScheme() {
    return "store";
  }

  @Override
  public URI getUri() {
    return URI.create("store:///");
  }

  @Override
  public FSDataOutputStream create(
      Path file,
      boolean overwrite,
      int bufferSize,
      short replication,
      long blockSize,
      Progressable progress)
      throws IOException {
    if (!overwrite && exists(file)) {
      throw new IOException(file + " exists");
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    return new FSDataOutputStream(
        new FilterOutputStream(bytes) {
          private boolean closed;

          @Override
          public void close() throws IOException {
            if (!closed) {
              closed = true;
              put(file, bytes.toByteArray());
            }
          }
        },
        null);
  }

  private void put(Path file, byte[] bytes) throws IOException {
    step(true);
    java.nio.file.Path target = pathToFile(file).toPath();
    Files.createDirectories(target.getParent());
    Files.move(
        Files.write(Files.createTempFile("upload", ""), bytes),
        target,
        StandardCopyOption.ATOMIC_MOVE);
  }

  @Override
  public boolean rename(Path from, Path to) throws IOException {
    try {
      renames.await(1, TimeUnit.MINUTES);
    } catch (InterruptedException | BrokenBarrierException | TimeoutException e) {
      throw new IOException(e);
    }
    LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(getConf().getLong(RENAME_MILLISECONDS, 0)));
    put(to, Files.readAllBytes(pathToFile(from).toPath()));
    return delete(from, false);
  }

  @Override
  public boolean mkdirs(Path folder) throws IOException {
    step(true);
    Files.createDirectories(pathToFile(folder).toPath());
    return true;
  }

  @Override
  public boolean delete(Path path, boolean recursive) throws IOException {
    step(false);
    return super.delete(path, recursive);
  }
}
