# Runs one R peer on a CSV file, and prints the seconds that its fit took.
# Usage: Rscript peers.R fastclime|glasso|mb|SILGGM FILE [LAMBDA]
#        Rscript peers.R stocks FILE   writes huge's daily stock returns there
arguments <- commandArgs(trailingOnly = TRUE)
peer <- arguments[1]
if (peer == "stocks") {
  data(stockdata, package = "huge")
  write.csv(diff(log(stockdata$data)), arguments[2], row.names = FALSE)
  quit()
}
x <- as.matrix(read.csv(arguments[2]))
lambda <- as.numeric(arguments[3])

# skipdown divides by n where scale divides by n - 1.
standardised <- function() scale(x) * sqrt(nrow(x) / (nrow(x) - 1))

package <- if (peer %in% c("glasso", "mb")) "huge" else peer
suppressPackageStartupMessages(library(package, character.only = TRUE))
seconds <- system.time(capture.output(
  fit <- switch(peer,
    fastclime = fastclime(standardised(), lambda.min = lambda, nlambda = 100),
    SILGGM = SILGGM(x),
    huge(standardised(), lambda = lambda, method = peer, verbose = FALSE)
  )
))[["elapsed"]]

# fastclime stops a column after nlambda pivots, wherever it is, and leaves zeros after the end.
if (peer == "fastclime") {
  cut_short <- if (nrow(fit$lambdamtx) < 100) 0 else sum(fit$lambdamtx[100, ] > lambda)
  if (cut_short > 0) stop(cut_short, " columns of fastclime did not reach lambda")
}
cat(seconds, "\n")
