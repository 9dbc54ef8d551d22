package org.skipdown.internal.engine;

import java.lang.reflect.Method;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadFactory;
import java.util.function.UnaryOperator;
import javax.security.auth.Subject;

/** Makes threads that act as their maker's user, such as Hadoop's proxy user. */
public final class Threads {
  private Threads() {}

  /** Returns a factory of daemons that act as the user who calls this. */
  public static ThreadFactory named(String name) {
    UnaryOperator<Runnable> asCaller = asCaller();
    return work -> {
      Thread thread = new Thread(asCaller.apply(work), name);
      thread.setDaemon(true);
      return thread;
    };
  }

  /** From Java 23 on, a thread does not inherit its user. Java 17 lacks the way to hand one on. */
  private static UnaryOperator<Runnable> asCaller() {
    try {
      Object user = Subject.class.getMethod("current").invoke(null);
      Method callAs = Subject.class.getMethod("callAs", Subject.class, Callable.class);
      return user == null ? work -> work : work -> () -> call(callAs, user, work);
    } catch (ReflectiveOperationException e) {
      return work -> work;
    }
  }

  private static void call(Method callAs, Object user, Runnable work) {
    try {
      callAs.invoke(null, user, Executors.callable(work));
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e.getCause());
    }
  }
}
