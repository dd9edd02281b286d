(* The numbers in messages are small. Each is a class or a count of messages. An agent's board gains at most two
   classes in a step, and the run ends within the time bound. *)
From Histree Require Import Runs AuditWeights AuditedCounting AuditQueries AuditSteps AuditEpochs.
Import Audited.

Section Small.
  Variable B : nat.

  Definition small_signal (m : signal) : Prop := forall x, In x (numbers_in m) -> x <= B.

  (* The agent sends no number above B until it listens again, and then it has at most k classes. *)
  Fixpoint small (k : nat) (a : activity) : Prop :=
    match a with
    | Listening b x => x < classes (census_of b) <= k
    | Flooding _ _ held next => small_signal (Entry held) /\ forall e, small_signal (Entry e) -> small k (next e)
    | _ => True
    end.

  Lemma small_weaken k k' a : k <= k' -> small k a -> small k' a.
  Proof. intros ?. induction a; simpl; auto; [lia|intuition]. Qed.

  Lemma small_sends k a : k <= B -> small k a -> small_signal (signal_of a).
  Proof. destruct a; simpl; try easy. intros ? ? y [<-|[]]. lia. Qed.

  Lemma small_pair x y : x <= B -> y <= B -> small_signal (Entry (Some (x, y))).
  Proof. now intros ? ? z [<-|[<-|[]]]. Qed.

  Variables (D : nat) (leads : bool).

  Lemma small_query k g own next :
    small_signal (Entry own) -> (forall answer, small k (next answer)) -> small k (query D leads g own next).
  Proof.
    intros. split; auto. intros found ?. split; [now destruct leads|]. intros [answer|] _; [|easy].
    now destruct precedes.
  Qed.

  Lemma small_query_number k g enters own next :
    own <= B -> (forall a, small k (next a)) -> small k (query_number D leads g enters own next).
  Proof. intros. apply small_query; auto. destruct enters; [apply small_pair; lia|easy]. Qed.

  Lemma small_resume k b x : x < classes (census_of b) <= k -> small k (resume D leads b x).
  Proof.
    intros. unfold resume. destruct (phase_of b); auto. induction present; [easy|].
    apply small_query_number; auto. lia.
  Qed.

  Lemma small_probe k b x heard : x < classes (census_of b) <= k -> k <= B ->
    (forall y, heard y <= B) -> small (2 + k) (probe D leads b x heard).
  Proof.
    intros ? ? ?. apply small_query.
    - destruct own_pair as [[u v]|] eqn:E; [|easy]. apply own_pair_spec in E. apply small_pair; lia.
    - intros pair. do 4 (apply small_query_number; auto; intros ?). cbv zeta. set (o := Outcome _ _ _ _ _ _).
      destruct after_probe eqn:next; [|easy]. apply after_probe_classes in next as more.
      apply small_resume. rewrite more. split; [now apply new_class_bound|].
      destruct (source_splits o), (target_splits o); simpl; lia.
  Qed.

  Lemma small_step k a inbox : k <= B -> length inbox <= B -> (forall m, In m inbox -> small_signal m) ->
    small k a -> small (2 + k) (step D leads a inbox).
  Proof.
    intros ? ? heard before. destruct a as [b x|g more held next| |]; auto; cbn [step]; destruct existsb; try easy.
    - destruct b as [c phase]. simpl in before. cbn [phase_of census_of]. set (tally := map _ _).
      assert (counts : forall y, nth y tally 0 <= B).
      { intros y. destruct (nth_in_or_default y tally 0) as [(z & <- & _)%in_map_iff| ->]; [|lia].
        transitivity (count inbox (fun _ => true)); [now apply count_le|now rewrite count_all]. }
      destruct phase; [apply small_probe|apply small_resume; simpl; lia|apply small_probe..]; auto.
    - apply (small_weaken k); [lia|]. destruct before as [? goes_on]. set (found := fold_right _ _ _).
      assert (small_signal (Entry found)); [|destruct more; simpl; auto].
      destruct (best_entry g held (map entry_in inbox)) as [[E|(m & E & ?%heard)%in_map_iff] _];
        unfold found; rewrite <- E; auto. now destruct m.
  Qed.
End Small.

Lemma few_senders G t q : undirected G -> q < size G -> length (senders G t q) <= length (receivers G t q).
Proof.
  intros both_ways ?. rewrite !length_sum, sum_senders.
  rewrite (sum_ext _ _ (fun p => sum (receivers G t q) (fun x => p =? x))), sum_swap.
  - apply sum_le. intros x _. destruct (le_lt_dec (size G) x).
    + rewrite sum_zero; [lia|]. intros p ?%in_range. compare; lia.
    + rewrite <- (sum_single (size G) x (fun _ => 1)) by auto. apply sum_le. intros. lia.
  - intros p ?%in_range. rewrite both_ways, Nat.mul_1_r by auto. apply count_sum.
Qed.

Theorem audited_messages : theorem_audited_messages.
Proof.
  intros G r M model run degrees t p x inside. set (B := max _ _). revert x.
  assert (fresh : forall l k, small B (2 + k) (first_activity l)) by (intros [] k; simpl; lia).
  assert (early : forall t, t <= time_bound (size G) -> forall p, p < size G -> small B (2 + 2 * t) (doing (r t p))).
  { clear t p inside. induction t as [|t IH]; intros ? p ?; [rewrite (proj2 run) by auto; apply fresh|].
    rewrite (run_step G r run) by auto. unfold update. set (a := step _ _ _ _).
    assert (small B (2 + 2 * S t) a); [|destruct (BinNat.N.eqb _ _), (result a); auto; apply fresh].
    replace (2 * S t) with (2 + 2 * t) by lia. apply small_step; [lia| | |apply IH; lia].
    - rewrite map_length, few_senders, degrees by (auto; apply model). lia.
    - intros m (q & <- & [? _]%in_senders)%in_map_iff. apply (small_sends B (2 + 2 * t)); [|apply IH]; lia. }
  destruct (le_lt_dec t (time_bound (size G))); [apply (small_sends B (2 + 2 * t)); auto; lia|].
  destruct (terminates G r model run) as (T & _ & ? & outputs). specialize (outputs t p inside).
  unfold sent. simpl in outputs |- *. destruct (Nat.ltb_spec t T); [lia|]. now destruct doing.
Qed.
