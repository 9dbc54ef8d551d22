# print, summary and plot.

print.skipdown <- function(x, ...) {
  if (!is.null(attr(x, "text"))) {
    writeLines(attr(x, "text"))
    return(invisible(x))
  }
  if (inherits(x, "skipdown_result")) {
    cat(sprintf("%d nodes and %d certified edges.\n", x$json$d, nrow(x$edges)))
    cat(sprintf("That the networks differ at all: p = %g.\n", x$p_value))
    cat("With ", confidence(x), ":\n", sep = "")
  }
  print(summary(x), row.names = FALSE)
  cat(sprintf("Warning: %s\n", x$warnings$message), sep = "")
  invisible(x)
}

confidence <- function(result) {
  scope <- if (result$json$simultaneous) "all statements together" else "each on its own"
  sprintf("%.10g%% confidence (%s)", 100 * (1 - result$json$alpha), scope)
}

summary.skipdown_result <- function(object, ...) {
  object$bounds[c("invariant", "level", "lower", "upper")]
}

# Returns a comparison's or a cohort's networks by their folders, the subjects' last.
networks <- function(x) {
  kinds <- lapply(intersect(parts, names(x)), function(kind) {
    stats::setNames(x[[kind]], sprintf("%s/%s", kind, names(x[[kind]])))
  })
  do.call(c, kinds)
}

summary.skipdown_several <- function(object, ...) stacked(networks(object), summary)

summary.skipdown_study <- function(object, ...) {
  object$summary[c("scenario", "invariant", "procedure", "n", "d", "coverage", "length")]
}

plot.skipdown_result <- function(x, ...) {
  plot_bands(list(x))
  invisible(x)
}

plot.skipdown_several <- function(x, ...) {
  own <- if (length(x[["populations"]]) > 0) x[["populations"]] else x[["groups"]]
  if (length(own) == 0) {
    refuse("No group has a network. Plot one result, such as x$subjects[[1]].")
  }
  plot_bands(own)
  invisible(x)
}

plot.skipdown_study <- function(x, ...) {
  rows <- x$summary[!is.na(x$summary$coverage), ]
  labels <- sprintf("%s, %s, %s, n = %d", rows$scenario, rows$invariant, rows$procedure, rows$n)
  target <- 1 - x$json$alpha
  graphics::dotchart(
    rev(rows$coverage), rev(labels),
    xlab = "coverage", xlim = range(rows$coverage, target, 1), ...
  )
  graphics::abline(v = target, lty = 2)
  invisible(x)
}

# Draws a row of panels for each result, and a panel for each invariant.
plot_bands <- function(results) {
  invariants <- unique(results[[1]]$bounds$invariant)
  if (length(invariants) == 0) {
    refuse("This result bounds no invariant.")
  }
  across <- min(length(invariants), if (length(results) == 1) 3 else Inf)
  old <- graphics::par(
    mfrow = c(length(results) * ceiling(length(invariants) / across), across),
    mar = c(4, 4, 2, 1), oma = c(0, 0, 2, 0)
  )
  on.exit(graphics::par(old))
  for (i in seq_along(results)) {
    bounds <- results[[i]]$bounds
    for (invariant in invariants) {
      own <- bounds[bounds$invariant == invariant, ]
      plot_band(own[order(own$level), ], results[[i]]$json$levelMeasure, names(results)[i])
    }
  }
  graphics::mtext(paste("Bounds with", confidence(results[[1]])), outer = TRUE)
}

# An invariant is monotone in the level, so between two it lies within both bars' span.
plot_band <- function(bounds, measure, label) {
  levels <- bounds$level
  ends <- c(bounds$lower, bounds$upper)
  top <- 1.15 * max(1, ends[is.finite(ends)])
  lower <- pmin(bounds$lower, top)
  upper <- pmin(bounds$upper, top)
  plot(
    range(levels), c(0, top),
    type = "n", axes = FALSE, main = bounds$invariant[1],
    xlab = paste("level:", measure), ylab = if (is.null(label)) "" else label
  )
  graphics::axis(1, at = levels)
  graphics::axis(2, at = unique(round(pretty(c(0, top)))), las = 1)
  last <- length(levels)
  graphics::rect(
    levels[-last], pmin(lower[-last], lower[-1]), levels[-1], pmax(upper[-last], upper[-1]),
    col = "#d2e4f0", border = NA
  )
  colour <- "#1f77b4"
  graphics::segments(levels, lower, levels, upper, col = colour, lwd = 2)
  graphics::points(c(levels, levels), ends, pch = "-", cex = 2, col = colour)
  open <- !is.finite(bounds$upper)
  if (any(open)) {
    graphics::points(levels[open], upper[open], pch = 17, col = colour)
    graphics::legend("bottomright", "no upper bound", pch = 17, col = colour, bty = "n")
  }
}
