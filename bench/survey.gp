\\ The patterns that survey.py draws from. Each writes a workload of about that size, at the prime p and an exponent that k sets.
primeof(bits, form) = {
  my(p = 1, shift = max(1, min(bits - 12, bits * 2 \ 3)));
  if (bits <= 2, return(2 + random(2)));
  if (form == "round", return(precprime(2^bits)));
  if (form == "any" || bits < 16, return(randomprime([2^(bits - 1), 2^bits])));
  until (ispseudoprime(p), p = (2^(bits - shift - 1) + random(2^(bits - shift - 1))) << shift + 1);
  p;
}
modulo(factors, p, k) = lift(factorback(factors * Mod(1, p^k)));
sparse(d, m) = x^d + 1 + random(m) + sum(i = 1, 1 + random(5), random(m) * x^random(d));
separable(make, p) = my(g = 0); until (issquarefree(g * Mod(1, p)), g = make()); g;
irreducible(p, d) = my(g = 0); until (polisirreducible(g * Mod(1, p)), g = monic(d, p)); g;
\\ Distinct irreducibles of about n degrees in all, each of the degree that pick gives, moved to p^k.
distinct(p, k, n, pick) = {
  my(all = List(), g);
  while (n > 0 || #all < 2, listput(all, irreducible(p, pick())); n -= poldegree(all[#all]));
  g = modulo(Set(all), p, 1);
  g + p * Pol(vector(poldegree(g), i, random(p^k)));
}
\\ A degree that has irreducibles to spare.
common(p) = max(2 + random(24), ceil(22 / log(p) * log(2)));
linears(p, n) = modulo([x - r | r <- Set(vector(n, i, random(p)))], p, 1);
\\ That many roots, which part in two at each digit.
forked(p, c, depth, n) = if (n == 1, x - c, prod(i = 0, 1, forked(p, c + p^depth * if (p < 5, i, random(p)), depth + 1, (n + i) \ 2)));

count_dense(name, p, k, n) = emit(name, "roots", p, k, monic(n, p^k) * (x - 5)^2);
count_sparse(name, p, k, n) = emit(name, "roots", p, k, sparse(n, p^k));
count_split(name, p, k, n) = emit(name, "roots", p, k, linears(p, n) * linears(p, 1 + n \ 16)^2);
count_pairs(name, p, k, n) = emit(name, "roots", p, k, modulo(vector(n, i, (x - random(p^k))^2 - random(p) * p^(2 + 2 * random(k \ 3))), p, k));
count_mixed(name, p, k, n) = emit(name, "roots", p, k, modulo(vector(n, i, (x - random(p^k))^(1 + random(7))), p, k));
count_forks(name, p, k, n) = emit(name, "roots", p, k * n, forked(p, 0, 0, n));
count_stairs(name, p, k, n) = emit(name, "roots", p, 2 * k * n + 5, modulo(vector(n, i, (x - random(p^2))^2 - p^(2 * k * i)), p, 2 * k * n + 5));
count_deep(name, p, k, n) = emit(name, "roots", p, n, (x - random(p^n))^k * (x^2 - (1 + random(9))^2 - p * random(99))^2 * monic(4, 100));
factors_dense(name, p, k, n) = emit(name, "factors", p, k, squarefree(n, p, k));
factors_sparse(name, p, k, n) = emit(name, "factors", p, k, separable(() -> sparse(n, p^k), p));
factors_equal(name, p, k, n) = my(d = common(p)); emit(name, "factors", p, k, distinct(p, k, n, () -> d));
factors_repeated(name, p, k, n) = {
  my(near = g -> g^2 - monic(poldegree(g) - 1, p) * p^(2 + 2 * random(k \ 3)));
  emit(name, "factors", p, k, modulo(vector(n, i, near(irreducible(p, 1 + random(10)))), p, k));
}

roots_split(name, p, k, n) = emit(name, "list", p, 1, linears(p, n));
roots_some(name, p, k, n) = emit(name, "list", p, 1, linears(p, 1 + n \ (2 + random(8))) * monic(n, p));
roots_nth(name, p, k, n) = {
  my(q = p - p % (2 * n) + 1);
  until (ispseudoprime(q), q += 2 * n);
  emit(name, "nthroots", q, k, x^n - lift(Mod(1 + random(q - 1) + q * random(q^k), q^k)^n));
}
find_dense(name, p, k, n) = emit(name, "split", p, k, squarefree(n, p, k));
\\ The peers cannot lift a single factor, so 1 is a root.
find_sparse(name, p, k, n) = emit(name, "split", p, k, separable(() -> my(g = sparse(n, p^k)); g - subst(g, x, 1), p));
find_equal(name, p, k, n) = my(d = common(p)); emit(name, "split", p, k, distinct(p, k, n, () -> d));
find_small(name, p, k, n) = my(d = common(p)); emit(name, "split", p, k, distinct(p, k, n, () -> 1 + random(d)));
find_cyclotomic(name, p, k, n) = {
  until (n % p && znorder(Mod(p, n)) < eulerphi(n), n += 1 + random(3));
  emit(name, "cyclotomic", p, k, polcyclo(n));
}

padic_simple(name, p, k, n) = emit(name, "padicroots", p, k, monic(n, 1000) * prod(i = 1, n, x - random(10^12)));
padic_close(name, p, k, n) = emit(name, "padicroots", p, k, prod(i = 1, n, (x - i)^2 - (1 + 8 * p * random(1000)) * p^(2 * i)) * monic(n, 1000));
\\ Here k is the degree, and the size is the precision, up to what PARI holds.
padic_long(name, p, k, n) = {
  k *= 1 + n \ 10^5;
  emit(name, "padicroots", p, min(n, 10^5), prod(i = 1, 1 + k \ 4, x^2 - i^2 - 8 * p * (1 + random(99))) * monic(k, 1000));
}
padic_factors(name, p, k, n) = emit(name, "padicfactors", p, k, monic(n, 10^6) * prod(i = 1, 1 + n \ 16, monic(1 + random(4), 1000)^2 + p * monic(1, 1000)));
\\ Each step squares or cubes an irreducible polynomial and moves it a little, which ramifies it further.
nested(p, c) = my(g = (x - c)^2 + p * (1 + p * random(50))); (g^2 + p^3 * (x - c))^(2 + random(2)) + p^11 * g * (1 + p * random(50));
padic_ramified(name, p, k, n) = emit(name, "padicfactors", p, k, prod(i = 1, n \ 4, nested(p, i)));

sweep_dense(name, p, k, n) = emit(name, "sweep", 100 * n, k, monic(2 + random(2^(1 + random(5))), 1000));
sweep_squares(name, p, k, n) = emit(name, "sweep", 100 * n, k, monic(1 + random(12), 1000) * monic(1 + random(4), 1000)^(2 + random(2)));
