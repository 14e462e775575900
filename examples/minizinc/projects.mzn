% A town chooses projects: little money, much good, and a short wait for the last one.
include "globals.mzn";
include "prefsolve.mzn";

enum Project;
array[Project] of int: price;
array[Project] of int: benefit;
array[Project] of int: months;
array[Project] of int: workers;
int: crew;
int: leastBenefit;

array[Project] of var bool: built;
array[Project] of var 0..sum(months): start;

constraint :: "the crew" cumulative(start, months, [built[p] * workers[p] | p in Project], crew);
constraint :: "only what is built starts" forall(p in Project)(built[p] \/ start[p] = 0);

var int: cost;
var int: good;
var int: wait;
constraint cost = sum(p in Project)(built[p] * price[p]);
constraint good = sum(p in Project)(built[p] * benefit[p]);
constraint wait = max(p in Project)(built[p] * (start[p] + months[p]));
constraint :: "the promise" good >= leastBenefit;

solve :: prefer_pareto([cost, -good, wait]) satisfy;

output ["cost \(cost), good \(good), wait \(wait): \([p | p in Project where fix(built[p])])\n"];
