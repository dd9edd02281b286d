(* The premises of the theorems on token-counting can be met, and some runs are computed. *)
From Histree Require Import Witness Runs TokenCounting.
From Histree Require TokenRun TokenMultigraphs.
Open Scope nat_scope.

Definition clean_states (P : protocol Z) G t := states_at P G (fun p => initial P (label_of G p)) t.
Definition outputs P G t := map (output P) (clean_states P G t).
Definition leaders_and_others l k := repeat (true, 0%Z) l ++ repeat (false, 0%Z) k.

Example first_times : map token_counting_time [1; 2; 3; 4; 7] = [4; 52; 52; 564; 564].
Proof. evaluate. Qed.

(* Five agents with two leaders, in a star around a leader, then in a cycle, and then in a path. *)
Definition shifting := listed false (leaders_and_others 2 3)
  [[(0, 1, 1); (0, 2, 1); (0, 3, 1); (0, 4, 1)];
   [(0, 2, 1); (2, 1, 1); (1, 3, 1); (3, 4, 1); (4, 0, 1)];
   [(0, 1, 1); (1, 2, 1); (2, 3, 1); (3, 4, 1)]].

Example shifting_fits : simple_with_leaders 2 shifting.
Proof. unfold simple_with_leaders. check_model. Qed.

Example shifting_counts : exists r, is_clean_run (token_counting 2) shifting r /\
  settled_from (token_counting 2) shifting 564 (eq 5%Z) r.
Proof.
  eexists. split; [apply clean_run_exists|]. intros t p late%Nat.ltb_ge small. exists 5%Z. split; [|easy].
  cbn [output token_counting]. rewrite (TokenRun.counts 2 _ _ shifting_fits (clean_run_exists _ _)) by easy.
  change (token_counting_time _) with 564. now rewrite late.
Qed.

Example shifting_run : outputs (token_counting 2) shifting 563 = repeat None 5 /\
  outputs (token_counting 2) shifting 564 = repeat (Some 5%Z) 5.
Proof. split; evaluate. Qed.

(* The centre of the star is crowded. Its neighbours take more than it had, so 64 tokens become 80. *)
Example tokens_out_of_nothing :
  map (fun t => map tokens (clean_states (token_counting 2) shifting t)) [0; 1] =
  [[32; 32; 0; 0; 0]; [0; 32; 16; 16; 16]]%Z.
Proof. evaluate. Qed.

(* With n = 2, the second phase starts with the greatest numbers that the theorem on sizes allows. *)
Example sizes_are_met : let edge := listed false (leaders_and_others 1 1) [[(0, 1, 1)]] in
  map (fun s => (guess s, tokens s)) (clean_states (token_counting 1) edge 4) = [(2 * 2, 32 * 2 ^ 4); (2 * 2, 0)]%Z.
Proof. evaluate. Qed.

(* Two linked agents. In the fifth step, one of them also has three loops. *)
Definition looping := listed false (leaders_and_others 1 1)
  (repeat [(0, 1, 1)] 4 ++ [[(0, 1, 1); (1, 1, 3)]; [(0, 1, 1)]]).

Example looping_fits : multigraph_with_leaders 1 looping /\ size_and_degrees_within 4 looping.
Proof.
  split; [unfold multigraph_with_leaders; check_model|]. split; [check_model|].
  intros t p small. now apply Nat.leb_le, (all_agents_true _ _ _ (fun next p => length (next p) <=? 4)).
Qed.

(* The first protocol does need simple graphs. Here it loses a quarter of the tokens, and counts three agents. *)
Example loops_mislead : outputs (token_counting 1) looping 52 = [Some 3; Some 3]%Z.
Proof. evaluate. Qed.

Example looping_counts : exists r, is_clean_run (multigraph_token_counting 1) looping r /\
  never_errs (multigraph_token_counting 1) looping (fun n => n = 2%Z) r.
Proof.
  eexists. split; [apply clean_run_exists|].
  exact (TokenMultigraphs.never_wrong 1 looping _ (proj1 looping_fits) (clean_run_exists _ _)).
Qed.

Example looping_run : outputs (multigraph_token_counting 1) looping 205 = [None; None] /\
  outputs (multigraph_token_counting 1) looping 206 = [Some 2; Some 2]%Z.
Proof. split; evaluate. Qed.
