// The paper's appendix: can these ten series tell the parameters apart, at the means of the priors?
identification(diffuse_filter, advanced = 1, periods = 120);
