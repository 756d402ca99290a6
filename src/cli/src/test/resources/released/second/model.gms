* A comment
Variables x, y, cost;
Positive Variables y;
Equations total, disc;
total.. cost =E= POWER(x, 3) - x*y + 1/(3 + x);
disc..  sqr(x) + y**2 =L= 4;
x.lo = -2; x.up = 2; x.l = 1;
Model m / all /;
Solve m using NLP minimizing cost;
