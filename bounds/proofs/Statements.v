(* What is proved for every n, after G. Viglietta, "History Trees and Their Applications" (2024). Sections and
   Open Problems are numbered as there. This file is the table of contents of the folder statements/, which holds
   definitions and no proofs. Theorems.v proves each definition whose name starts with theorem_.

   To judge a theorem, read its page and the parts of the model that the page imports. They and Coq's kernel are
   all that you have to trust. Nobody has refereed the statements, and we claim no priority. They are about rules,
   and not about the C++.

   HOW TO READ COQ
   f x y             f(x, y)                          A -> B -> C       A and B imply C
   fun x => e        the function that maps x to e    /\  \/  ~  <>     and, or, not, differs from
   x : X             x has the type X                 &&  =?  <=?       and, =, <= as tests that give true or false
   Prop              the type of statements           fst, snd          the two parts of a pair
   match ... end     goes by cases; _ is anything     Some x, None      a value of an "option", and no value

   Numbers are natural, with 0 - 1 = 0 and "S t" for t + 1, unless they are in Z or Q. The type N has the natural
   numbers in binary, and == is equality in Q.

   A Fixpoint is a recursion. An Inductive lists all ways to make a thing. A Record has named fields. Arguments in
   braces are left out when a function is used. What a Section defines takes those of the section's Variables that
   it uses as its first arguments outside the section. What a Module M defines is called M.name outside it.
   "let x := e in ..." names a value, and "fun '(x, y) => ..." takes a pair apart. An "if" on an option asks whether
   there is a value. A mark such as %Z or %Q says in which numbers a term is read.

   x :: l            x before the list l              map f l           f applied to each entry
   l ++ l'           two lists joined                 flat_map f l      the same, with the results joined
   In x l            x is an entry of l               filter test l     the entries that pass the test
   seq 0 n           [0; ...; n - 1]                  forallb, existsb  all entries pass a test; some entry does
   nth i l x         entry i, or x if there is none   repeat x k        k copies of x

   HOW TO ADD A PAGE
   Pages about protocols reuse short names, so this file exports only their theorems. Add one line at the end,
   "From Histree Require Export Page(theorem_one, theorem_two).", and import the page itself to use its other names. *)

(* These pages were once part of this file. Including them keeps names such as Statements.alike valid. *)
From Histree Require Networks HistoryTrees Problems.
From Histree Require NorrisQuestion StabilizingRules TerminatingCounting TimeLowerBounds Guessing.
Include Networks <+ HistoryTrees <+ Problems.
Include NorrisQuestion <+ StabilizingRules <+ TerminatingCounting <+ TimeLowerBounds <+ Guessing.

(** * The model *)
From Histree Require Export Networks.     (* dynamic networks *)
From Histree Require Export HistoryTrees. (* equal views, and the nodes and edges of a view *)
From Histree Require Export Problems.     (* Counting, Average Consensus, and algorithms as rules on views *)
From Histree Require Protocols.           (* agents with states and messages, and their runs *)

(** * Theorems about views *)
From Histree Require Export NorrisQuestion.      (* Open Problem 1 *)
From Histree Require Export StabilizingRules.    (* sections 2.3 and 3.3, and Open Problem 2 *)
From Histree Require Export TerminatingCounting. (* Open Problems 3 to 5 *)
From Histree Require Export TimeLowerBounds.     (* section 2.3, and Open Problem 6 *)
From Histree Require Export Guessing.            (* section 3.2 *)

(** * Theorems about protocols *)

(* Open Problem 7: middle-third *)
From Histree Require Export MiddleThird(
  theorem_middle_third_sorts, theorem_middle_third_output, theorem_middle_third).

(* Open Problems 8 and 9: finite-state-linear and sliding-window *)
From Histree Require Export SlidingWindow(
  theorem_sliding_window_bounded, theorem_sliding_window_finite_state, theorem_sliding_window_settles,
  theorem_sliding_window_with_leaders, theorem_finite_state_linear).

(* Open Problems 9 and 10: what no protocol can do *)
From Histree Require Export Impossibility(
  theorem_memoryless, theorem_no_time_bound).

(* Open Problems 11 and 13: token-counting, on simple graphs and on multigraphs *)
From Histree Require Export TokenCounting(
  theorem_token_counting, theorem_token_counting_time, theorem_token_counting_sizes,
  theorem_multigraph_tokens_never_wrong, theorem_multigraph_tokens_terminate, theorem_multigraph_tokens_sizes).

(* Open Problem 12 with a known diameter: congested-counting-pairs *)
From Histree Require Export PairCounting(
  theorem_pairs_counts, theorem_pairs_messages, theorem_pairs_messages_simple, theorem_dynamic_diameter,
  theorem_pairs_quadratic).

(* Open Problem 12 with no knowledge: the audit as a game, and congested-counting-audited *)
From Histree Require Export AuditGame(
  theorem_audit_game).
From Histree Require Export AuditedCounting(
  theorem_audited_never_wrong, theorem_audited_terminates, theorem_audited_messages).
