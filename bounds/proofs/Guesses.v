(* Every count that the rules of section 3.2 make is right, and so is every confirmed estimate. *)
From Histree Require Export Anonymity.
From Histree Require Import Ratios.

Lemma marks_respect {T a k i s} : reached T a k i s -> forall t, respects (E t) (s t).
Proof.
  induction 1 as [|i s t v x s' _ IH _ New]; intros t' y z e; [now rewrite (alike_leader e)|].
  rewrite !New, (IH _ _ _ e). destruct (Nat.eqb_spec t' t); auto. subst. now rewrite (alike_right e).
Qed.

Section Network.
  Context {G : network} {T : nat} {a : agent} {k : nat}.
  Context (Fits : fits (Counting 1) G) (U : undirected G) (Ia : In a (agents G)) (Hk : k <= T).
  Notation A := (agents G). Notation b := (anonymity G). Notation nodes := (nodes T a).
  Notation children := (children T a). Notation visible := (visible T a).
  Notation weight := (weight T a). Notation known := (known T a). Notation heavy := (heavy T a k).
  Let C : connected G := proj1 Fits.

  Definition right_mark t x m := match m with
    | Open => True
    | Counted c => c = b t x
    | Guessed g => visible t x = true /\ b t x <= g /\ (b t x = b (t - 1) x -> g = b t x) end.
  Record sound (s : nat -> agent -> mark) := {
    right_marks : forall t x, In x A -> right_mark t x (s t x);
    well_spread : forall t x y, In x A -> In y A -> guessed (s (S t) x) = true -> guessed (s (S t) y) = true ->
      E t x y = true -> E (S t) x y = true;
    leader_counted : forall t x, is_leader x = true -> counted (s t x) = true }.

  Lemma child_agent {t u c} : In c (children t u) -> In c A.
  Proof. intros [I _]%in_children. apply (node_agent Ia I). Qed.

  Section Marks.
    Context {s : nat -> agent -> mark} (Sound : sound s).

    Lemma known_counted d t v : In v A -> counted (s t v) = true -> known s d t v = b t v.
    Proof. intros H%(right_marks _ Sound t). destruct d; simpl; now destruct (s t v). Qed.
    Lemma known_uncounted d t v : counted (s t v) = false ->
      known s d t v = match d with 0 => 0 | S d => sum (children t v) (known s d (S t)) end.
    Proof. destruct d; simpl; now destruct (s t v). Qed.
    Lemma known_le d : forall t v, In v A -> known s d t v <= b t v.
    Proof.
      induction d as [|d IH]; intros t v I; (destruct (counted (s t v)) eqn:M; [now rewrite known_counted|]);
        rewrite known_uncounted by auto; [lia|].
      rewrite <- (@children_size G T a). apply sum_le. intros c J%child_agent. auto.
    Qed.
    Lemma known_children d t u : sum (children t u) (known s d (S t)) <= sum (children t u) (b (S t)).
    Proof. apply sum_le. intros c I%child_agent. now apply known_le. Qed.
    Lemma all_known d t u : sum (children t u) (known s d (S t)) = b t u ->
      sum (children t u) (b (S t)) = b t u /\ forall c, In c (children t u) -> known s d (S t) c = b (S t) c.
    Proof.
      intros H. pose proof (known_children d t u). pose proof (@children_size G T a t u). split; [lia|].
      apply sum_tight; [|lia]. intros c I%child_agent. now apply known_le.
    Qed.
    Lemma explained_sum d t u : In u A -> explained T a s d t u -> sum (children t u) (known s d (S t)) = b t u.
    Proof. intros H%(right_marks _ Sound t) X. now rewrite X in H. Qed.

    (* With no heavy node below it, a node has fewer guesses below it than it has agents. *)
    Lemma few_guesses d : forall t v, t + d = k -> In v (nodes t) ->
      (forall t' v', t < t' <= k -> In v' (nodes t') -> E t v v' = true -> ~ heavy s t' v') ->
      weight s d t v < b t v + guessed (s t v).
    Proof.
      induction d as [|d IH]; intros t v L I Light; pose proof (node_pos Ia I); [simpl; destruct guessed; simpl; lia|].
      enough (sum (children t v) (weight s d (S t)) < b t v) by (simpl; destruct guessed; simpl; lia).
      set (g := fun c => guessed (s (S t) c)).
      assert (Below : sum (children t v) (weight s d (S t)) + length (children t v) <=
                      sum (children t v) (b (S t)) + count (children t v) g).
      { rewrite length_sum, count_sum, <- !sum_add. apply sum_le. intros c [J e]%in_children.
        rewrite Nat.add_1_r. apply IH; [lia|auto|]. intros t' v' L' I' e'. apply Light; [lia|auto|].
        rewrite (alike_left e). auto. }
      pose proof (@children_size G T a t v) as Size.
      destruct (Nat.eq_0_gt_0_cases (count (children t v) g)) as [None|(c & Ic & Gc)%count_pos].
      { destruct (children t v); simpl in *; lia. }
      pose proof Ic as [Nc e]%in_children.
      assert (One : count (children t v) g <= 1).
      { change 1 with (Nat.b2n true). rewrite <- (visible_node Nc), <- nodes_count, !count_sum.
        unfold Statements.children. rewrite sum_filter. apply sum_le. intros x J%(node_agent Ia).
        destruct (E t v x) eqn:e', (g x) eqn:Gx; simpl; try lia.
        rewrite (well_spread _ Sound); auto; [apply (child_agent Ic)|now rewrite <- (alike_left e)]. }
      (* The guess on an only child is exact, and it is not heavy. *)
      specialize (Light (S t) c ltac:(lia) Nc e). pose proof (right_marks _ Sound (S t) c (child_agent Ic)) as R.
      unfold Statements.heavy in Light. replace (k - S t) with d in Light by lia. unfold g in Gc.
      destruct (s (S t) c); try easy. simpl in R. rewrite Nat.sub_0_r, <- (anonymity_respects e) in R.
      destruct (children t v) as [|x [|y r]]; [easy|destruct Ic as [->|[]]|]; simpl in *; lia.
    Qed.

    Lemma move_right t v m : may_mark T a k s t v m -> right_mark t v m.
    Proof.
      destruct 1 as [t u v L Iu Iv X R ? ? total|t v g L I M H Light|t d v L I X ?]; simpl.
      - destruct (all_known _ _ _ (explained_sum _ _ _ (node_agent Ia Iu) X)) as [All Known].
        assert (Total : total = sum A (fun y => E t v y * red t u y)).
        { rewrite links_both_ways, <- (sum_all_children (T := T) (a := a)) by (auto; intros ? ?; apply red_right).
          apply sum_ext. now intros c ->%Known. }
        assert (F : respects (E (S t)) (red t u)) by (intros ? ?; apply red_right).
        split; [now apply visible_node|]. split.
        + apply Nat.div_le_lower_bound; [lia|]. enough (b (S t) v * red t u v <= total) by lia.
          unfold anonymity. rewrite Total, <- sum_class by auto. apply sum_le. intros y _.
          destruct (E (S t) v y) eqn:e; [rewrite (alike_parent e)|]; simpl; lia.
        + rewrite Nat.sub_0_r. intros Only. rewrite Total, sum_only_child by auto. symmetry.
          apply Nat.div_unique with (red t u v - 1); lia.
      - pose proof (few_guesses (k - t) t v ltac:(lia) I Light) as Few.
        pose proof (right_marks _ Sound t v (node_agent Ia I)) as R. unfold Statements.heavy in H.
        rewrite M in *. simpl in *. lia.
      - apply (all_known _ _ _ (explained_sum _ _ _ (node_agent Ia I) X)), in_children. auto.
    Qed.

    (* A cut holds every agent that is still visible at its depth. *)
    Lemma cut_covers d : forall t v, t + d <= T -> In v A -> cut T a s d t v ->
      count A (fun x => visible (t + d) x && E t v x) <= known s d t v.
    Proof.
      induction d as [|d IH]; intros t v L I Cut; destruct (counted (s t v)) eqn:M;
        try (rewrite known_counted by auto; apply count_le; now intros x _ []%andb_prop).
      - destruct Cut as [|[]]. congruence.
      - destruct Cut as [|[_ Cut]]; [congruence|]. rewrite known_uncounted by auto.
        etransitivity; [|apply sum_le; intros c J; apply IH; [lia|apply (child_agent J)|auto]].
        erewrite sum_ext by (intros; apply count_sum). rewrite sum_swap, count_sum. apply sum_le. intros x _.
        rewrite Nat.add_succ_comm. destruct (visible (t + S d) x) eqn:V, (E t v x) eqn:e; simpl; try lia.
        apply (visible_earlier (S t)), visible_iff in V as (c & J & e'); try lia. rewrite <- count_sum.
        apply count_pos. exists c. now rewrite in_children, (alike_left e), (alike_parent e'), alike_sym.
    Qed.
    Lemma known_total d : sum (nodes 0) (known s d 0) <= size G.
    Proof. rewrite <- (@level_size G T a 0). apply sum_le. intros v I. apply known_le, (node_agent Ia I). Qed.
    Lemma confirmed_right n' : confirmed T a k s n' -> n' = size G.
    Proof.
      intros (d & L & Cut & N & Wait). pose proof (known_total d). pose proof (heard_of (T := T) Ia C d).
      enough (count A (visible d) <= n') by lia. rewrite N.
      etransitivity; [|apply sum_le; intros v J; apply cut_covers; [lia|apply (node_agent Ia J)|auto]].
      erewrite sum_ext by (intros; apply count_sum). rewrite sum_swap, count_sum. apply sum_le. intros x _.
      simpl. destruct (visible d x) eqn:V; simpl; [|lia].
      apply (visible_earlier 0), visible_iff in V as (v & J & e); try lia. rewrite <- count_sum.
      apply count_pos. exists v. now rewrite alike_sym.
    Qed.
  End Marks.

  Lemma reached_sound {i s} : reached T a k i s -> sound s.
  Proof.
    induction 1 as [|i s t v m s' Reached Sound May New]; split.
    - intros t x I. destruct (is_leader x) eqn:L; simpl; auto. apply Nat.le_antisymm; [now apply anonymity_pos|].
      rewrite <- (proj2 (proj2 Fits)). apply count_le. intros y _ e. now rewrite <- (alike_leader e).
    - intros t x. now destruct (is_leader x).
    - now intros t x ->.
    - intros t' x I. rewrite New. destruct (Nat.eqb_spec t' t) as [->|]; [destruct (E t v x) eqn:e|]; try now apply Sound.
      apply (move_right Sound) in May. unfold right_mark in *. simpl.
      now rewrite <- (anonymity_respects e), <- (visible_respects e), <- (anonymity_respects (alike_earlier (t - 1) e ltac:(lia))).
    - intros t' x y Ix Iy. rewrite !New. destruct (Nat.eqb_spec (S t') t) as [<-|]; [|now apply Sound]. simpl.
      assert (Alone : forall z, In z A -> guessed m = true -> E t' v z = true -> guessed (s (S t') z) = true -> False).
      { intros z Iz Gm e Gz. inversion May as [? ? ? ? ? ? ? ? ? Spread| |]; subst; try easy.
        pose proof (right_marks _ Sound (S t') z Iz) as R. destruct (s (S t') z) eqn:M; try easy.
        destruct R as [(c & Ic & zc)%visible_iff _]. rewrite (marks_respect Reached _ _ _ zc) in M.
        specialize (Spread c). rewrite M, in_children, (alike_left e) in Spread. now discriminate Spread; auto. }
      destruct (E (S t') v x) eqn:vx, (E (S t') v y) eqn:vy; intros Gx Gy e.
      + now rewrite <- (alike_left vx).
      + destruct (Alone y); auto. now rewrite (alike_left (alike_parent vx)).
      + destruct (Alone x); auto. now rewrite (alike_left (alike_parent vy)), alike_sym.
      + now apply Sound.
    - intros t' x L. rewrite New. pose proof (leader_counted _ Sound t' x L) as Counts.
      destruct (Nat.eqb_spec t' t) as [->|]; [destruct (E t v x) eqn:e|]; auto.
      rewrite <- (marks_respect Reached _ _ _ e) in Counts. destruct May as [? ? ? _ _ _ _ _ M| |]; auto.
      now rewrite M in Counts.
  Qed.
End Network.

Lemma guessing_right G : fits (Counting 1) G -> undirected G -> never_wrong by_guessing G.
Proof.
  intros F U T a x Ia (k & i & s & n' & L & R%(reached_sound F U Ia L) & Confirmed & ->).
  now rewrite (confirmed_right F Ia L R n' Confirmed).
Qed.
