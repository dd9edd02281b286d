(* Paths that end in a loop, and cycles that turn round, keep two leaders alike for a long time. *)
From Coq Require Import Relations.
From Histree Require Import Alike Ratios.

Lemma sum_first n (f : nat -> nat) : 1 <= n -> (forall p, f (S p) = 0) -> sum (seq 0 n) f = f 0.
Proof. destruct n; [lia|]. intros _ H. simpl. rewrite <- seq_shift, sum_map, sum_zero; auto. Qed.
Lemma one_leader G : 1 <= size G -> (forall p, leader G p = (p =? 0)) -> leaders G = 1.
Proof.
  intros L H. unfold leaders, agents, is_leader. rewrite count_sum, sum_map, sum_first; simpl; intros; now rewrite ?H.
Qed.
Lemma walk (R : relation nat) n : (forall p, S p < n -> R p (S p)) -> forall p q, p <= q -> q < n -> clos_refl_trans nat R p q.
Proof. intros H p q L. induction L; intros; [apply rt_refl|]. eapply rt_trans; [apply IHL; lia|apply rt_step; auto]. Qed.
Lemma walk_back (R : relation nat) n : (forall p, S p < n -> R (S p) p) -> forall p q, q <= p -> p < n -> clos_refl_trans nat R p q.
Proof. intros H p q L. induction L; intros; [apply rt_refl|]. eapply rt_trans; [apply rt_step; auto|apply IHL; lia]. Qed.

Ltac cases := repeat match goal with
  | |- context [?x =? ?y] => lazymatch constr:((x, y)) with context [if _ then _ else _] => fail | _ =>
      destruct (Nat.eqb_spec x y); try lia end
  | |- context [?x <? ?y] => lazymatch constr:((x, y)) with context [if _ then _ else _] => fail | _ =>
      destruct (Nat.ltb_spec x y); try lia end end.

Lemma waits_if m n (model : network -> Prop) G H : fits (Counting 1) G -> fits (Counting 1) H -> model G -> model H ->
  size G = n -> size H = S n -> 1 <= n -> leader G 0 = true -> alike m (2 * n - 2) (Agent G 0) (Agent H 0) = true ->
  leader_waits m n model.
Proof.
  intros FG FH MG MH SG SH L Led e A Alg Right.
  assert (IG : In (Agent G 0) (agents G)) by (apply in_agents; simpl; intuition lia).
  assert (IH : In (Agent H 0) (agents H)) by (apply in_agents; simpl; intuition lia).
  exists G, (Agent G 0). do 5 (split; auto). intros t x Lt Out.
  enough (size G = size H) by lia. apply rational_injective.
  rewrite <- (Right G FG MG t _ x IG Out). apply (Right H FH MH t _ x IH), (Alg t _ _ x (alike_earlier t e Lt) Out).
Qed.

(* Agent 0 is the leader if [led], and otherwise the only one with input 1. *)
Definition path (led : bool) n := {|
  size := n; leader p := led && (p =? 0); input p := if negb led && (p =? 0) then 1%Z else 0%Z;
  receivers _ p := (if p =? 0 then [] else [p - 1]) ++ [if S p <? n then S p else p] |}.

Lemma path_connected led n : connected (path led n).
Proof.
  intros t p. cbn [size receivers path]. intros L. split.
  - intros q. cases; simpl; lia.
  - intros q Lq. destruct (le_lt_dec p q); [apply (walk _ n)|apply (walk_back _ n)]; try lia; intros; cases; simpl; lia.
Qed.
Lemma path_undirected led n : undirected (path led n).
Proof.
  intros t p q. unfold links. rewrite !count_sum. cbn [size receivers path]. intros.
  cases; cbn [sum app]; cases; simpl; lia.
Qed.

(* The path is the plain one of 2n agents, folded in the middle. *)
Definition folded n i := if i <? n then i else 2 * n - 1 - i.

Lemma folded_neighbours led n t i f : i + 2 <= 2 * n ->
  sum (receivers (path led n) t (folded n i)) f = (if i =? 0 then 0 else f (folded n (i - 1))) + f (folded n (S i)).
Proof.
  intros L. cbn [receivers path]. unfold folded. cases; cbn [sum app]; rewrite ?Nat.add_0_r, ?Nat.add_0_l;
    first [apply f_equal; lia|apply f_equal2; apply f_equal; lia|rewrite Nat.add_comm; apply f_equal2; apply f_equal; lia].
Qed.

Lemma paths_alike led n t : 1 <= n -> forall i, i + t <= 2 * n - 2 ->
  alike Late t (Agent (path led n) (folded n i)) (Agent (path led (S n)) (folded (S n) i)) = true.
Proof.
  intros N. induction t as [|t IH]; intros i L.
  - apply alike_0. unfold is_leader, input_of. simpl.
    now replace (folded n i =? 0) with (folded (S n) i =? 0) by (unfold folded; cases; auto).
  - apply alike_by_senders; [auto|apply IH; lia| |].
    + intros _. unfold outdegree. cbn [net name]. rewrite !length_sum, !folded_neighbours; lia.
    + intros f F. rewrite (undirected_senders (path led n)), (undirected_senders (path led (S n)));
        auto using path_connected, path_undirected; try (apply in_agents; simpl; split; auto; unfold folded; cases).
      cbn [name]. rewrite !folded_neighbours by lia. f_equal; [destruct (i =? 0); auto|]; apply F, IH; lia.
Qed.
Lemma ends_alike m led n : m = Unaware \/ m = Late -> 1 <= n ->
  alike m (2 * n - 2) (Agent (path led n) 0) (Agent (path led (S n)) 0) = true.
Proof.
  intros M N. apply (alike_coarser Late); [intuition congruence|].
  pose proof (paths_alike led n _ N 0 (le_n _)) as H. destruct n; [lia|exact H].
Qed.
Lemma path_fits n : 1 <= n -> fits (Counting 1) (path true n).
Proof. intros. split; [apply path_connected|]. split; auto. now apply one_leader. Qed.

Lemma termination_lower_bound : theorem_termination_lower_bound.
Proof.
  intros m n M N. apply (waits_if m n _ (path true n) (path true (S n))); auto using path_fits, ends_alike;
    (split; [apply path_undirected|easy]).
Qed.

Lemma path_mean n : 1 <= n -> mean (agents (path false n)) (fun _ => 1) = (inject_Z 1 / rational n)%Q.
Proof.
  intros N. rewrite mean_split, <- length_sum, agents_length. unfold agents. now rewrite !sum_map, !sum_first.
Qed.

Lemma stabilization_lower_bound : theorem_stabilization_lower_bound.
Proof.
  intros m [|n] P l A M N Problem Alg Right; [lia|]. set (led := l =? 1).
  assert (R : forall k, 1 <= k <= S n -> let a := Agent (path led k) 0 in
    (exists x, A (2 * n - 2) a x) /\ forall x, A (2 * n - 2) a x -> x == answer P (agents (path led k))).
  { intros k K. replace (2 * n - 2) with (2 * S n - 4) by lia.
    apply Right; auto using path_connected, path_undirected; try easy; [|now apply in_agents].
    destruct Problem as [[= _ ->]|[= _ ->]]; [now apply one_leader|].
    unfold leaders, agents. rewrite count_sum, sum_map. now apply sum_zero. }
  destruct (R n) as [[x Out] Small], (R (S n)) as [_ Large]; try lia.
  specialize (Large x (Alg _ _ _ x (ends_alike m led n M ltac:(lia)) Out)). rewrite (Small x Out) in Large.
  destruct Problem as [[= -> ->]|[= -> ->]]; unfold answer in Large.
  - rewrite !agents_length in Large. apply rational_injective in Large. simpl in Large. lia.
  - change led with false in Large. rewrite !path_mean, quotient_eq in Large; lia.
Qed.

(* A directed cycle that turns round at time [turn]. *)
Definition next n p := if S p <? n then S p else 0.
Definition previous n p := if p =? 0 then n - 1 else p - 1.
Definition cycle turn n := {|
  size := n; leader p := p =? 0; input _ := 0%Z; receivers t p := [if t <? turn then next n p else previous n p] |}.

Lemma cycle_fits turn n : 1 <= n -> fits (Counting 1) (cycle turn n).
Proof.
  intros N. split; [|split; auto; now apply one_leader]. intros t p. cbn [size receivers cycle]. intros L.
  unfold next, previous. split; [intros q; cases; simpl; lia|]. intros q Lq. destruct (t <? turn).
  - apply rt_trans with 0; [apply rt_trans with (n - 1); [|apply rt_step; cases; now left]|];
      apply (walk _ n); try lia; intros; cases; now left.
  - apply rt_trans with 0; [|apply rt_trans with (n - 1); [apply rt_step; now left|]];
      apply (walk_back _ n); try lia; intros; left; simpl; lia.
Qed.
Lemma cycle_simple turn n : 2 <= n -> simple (cycle turn n).
Proof.
  intros N t p q. unfold links. rewrite count_sum. cbn [size receivers cycle sum]. unfold next, previous.
  intros. cases; simpl; lia.
Qed.
Lemma cycle_inbox m turn n t q f : q < n -> sum (inbox m t (Agent (cycle turn n) q)) f =
  f (Agent (cycle turn n) (if t <? turn then previous n q else next n q), match m with Early => 1 | _ => 0 end).
Proof.
  intros L. unfold inbox, agents. rewrite sum_flat_map, sum_map.
  rewrite <- (sum_single n _ (fun p => f (Agent (cycle turn n) p, _))) by (unfold next, previous; cases).
  apply sum_ext. intros p I%in_seq. rewrite sum_map, sum_filter. unfold tag, outdegree.
  cbn [net name size receivers cycle length seq sum nth] in *. rewrite Nat.add_0_r.
  f_equal. unfold next, previous. cases; auto.
Qed.

Lemma cycles_alike m n t : forall p q, p < n -> q = p /\ p + t <= 2 * n - 2 \/ q = S p /\ t < p ->
  alike m t (Agent (cycle (n - 1) n) p) (Agent (cycle (n - 1) (S n)) q) = true.
Proof.
  induction t as [|t IH]; intros p q L R.
  - apply alike_0. split; auto. unfold is_leader. simpl. cases; auto.
  - apply alike_S. split; [apply IH; lia|]. split; auto. intros f F. rewrite !cycle_inbox by lia. apply F.
    apply andb_true_intro. split; [|apply Nat.eqb_refl]. apply IH; unfold next, previous; cases.
Qed.

Lemma ports_lower_bound : theorem_ports_lower_bound.
Proof.
  intros m n N. apply (waits_if m n _ (cycle (n - 1) n) (cycle (n - 1) (S n)));
    try apply cycle_fits; try apply cycle_simple; try apply cycles_alike; auto; lia.
Qed.
